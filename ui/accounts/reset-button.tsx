import type { ReactNode } from "react";
import type { ActionRoute } from "@/operations/types";
import type { ActionButtonProps } from "../actions/action-views";
import { ActionButton, type TypedProps } from "../actions/actions";

export function ResetButton<R extends ActionRoute>(
  props: TypedProps<Pick<ActionButtonProps, "itemName" | "variant">, R, "reset">,
): ReactNode {
  return (
    <ActionButton<R, "reset">
      {...props}
      label="Reset password"
      title={`Reset ${props.itemName}'s password`}
      verb="Make the link"
    >
      <p>You get a one-time link, with which they set a new password. Until they do, the old one still works.</p>
    </ActionButton>
  );
}
