import type { ReactNode } from "react";
import { NewPassword, ProfileFields } from "@/ui/accounts/fields";
import { ActionForm } from "@/ui/actions/actions";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { openVisit } from "../backend";
import { Door } from "./door";

/** Opening a link does not use it up, since chat programs open links to preview them. */
export async function ByLink({ token }: { token: string }): Promise<ReactNode> {
  const { store } = await openVisit();
  const link = await store.links.find(token);
  if (!link) {
    return (
      <Notice
        level={1}
        title="This link no longer works"
        actions={<ButtonLink href="/sign-in">Go to sign-in</ButtonLink>}
      >
        It has been used or revoked, or has expired. If it was you who used it, sign in. Otherwise, ask for a new one.
      </Notice>
    );
  }
  if (link.kind === "reset") {
    const person = await store.accounts.find(link.userId ?? "");
    return (
      <Door title="Set a new password" lead={`For the username ${person?.username}. Every other device is signed out.`}>
        <ActionForm address="/api/sign-in" body={{ kind: "reset", token }} verb="Set the password">
          <NewPassword label="New password" />
        </ActionForm>
      </Door>
    );
  }
  const [title, lead] =
    link.kind === "setup"
      ? [
          "Make the first account",
          "It administers this server, and takes over the progress and cards that are already here.",
        ]
      : ["Make your account", "You are invited as an instructor, to write courses and to run classes."];
  return (
    <Door title={title} lead={lead}>
      <ActionForm address="/api/sign-in" body={{ kind: "link", token }} verb="Create account">
        <ProfileFields name={link.label} />
      </ActionForm>
    </Door>
  );
}
