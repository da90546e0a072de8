import type { ComponentProps, ReactNode } from "react";
import { ActionButton } from "../actions/actions";

export function ResetButton(
  props: Pick<ComponentProps<typeof ActionButton>, "address" | "body" | "about" | "variant">,
): ReactNode {
  return (
    <ActionButton {...props} label="Reset password" title={`Reset ${props.about}'s password`} verb="Make the link">
      <p>You get a one-time link, with which they set a new password. Until they do, the old one still works.</p>
    </ActionButton>
  );
}
