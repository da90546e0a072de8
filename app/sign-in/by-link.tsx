import type { ReactNode } from "react";
import type { ResultOf } from "@/operations/types";
import { NewPassword, ProfileFields } from "@/ui/accounts/fields";
import { ActionForm } from "@/ui/actions/actions";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { SignInFrame } from "./sign-in-frame";

const HEADINGS = {
  setup: {
    title: "Make the first account",
    lead: "It administers this server, and takes over the progress and cards that are already here.",
  },
  invitation: {
    title: "Make your account",
    lead: "You are invited as an instructor, to write courses and to run classes.",
  },
};

export function ByLink({ token, link }: Extract<ResultOf<"GET /sign-in">, { by: "link" }>): ReactNode {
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
    return (
      <SignInFrame
        title="Set a new password"
        lead={`For the username ${link.username}. Every other device is signed out.`}
      >
        <ActionForm route="POST /api/sign-in" body={{ kind: "reset", token }} verb="Set the password">
          {(field) => <NewPassword name={field("password")} label="New password" />}
        </ActionForm>
      </SignInFrame>
    );
  }
  return (
    <SignInFrame {...HEADINGS[link.kind]}>
      <ActionForm route="POST /api/sign-in" body={{ kind: "link", token }} verb="Create account">
        {(field) => <ProfileFields field={field} name={link.label} />}
      </ActionForm>
    </SignInFrame>
  );
}
