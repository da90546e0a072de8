import type { ReactNode } from "react";
import type { Viewer } from "@/engine/accounts/viewer";
import { NewPassword, Password } from "@/ui/accounts/fields";
import { ActionButton } from "@/ui/actions/actions";
import { DownloadButton } from "@/ui/actions/download-button";
import { apiUrl } from "@/ui/client/api";
import { Actions, Aside, Section } from "@/ui/kit/blocks";
import { Input } from "@/ui/kit/form";
import { MergeBackup } from "./merge-backup";

const ALSO_DELETED: Record<Viewer["role"], string> = {
  learner: "So is the account.",
  instructor:
    "So are the account, the classes that you teach and the courses that you never published. Your other courses pass to the administrator.",
  administrator:
    "So are the classes that you teach and the courses that you never published. Your sign-in and your other courses stay, since the server needs an administrator.",
};

export function Account({ viewer, wasInstructor }: { viewer: Viewer; wasInstructor: boolean }): ReactNode {
  return (
    <Section
      id="account"
      title="Your account"
      lead={`You are signed in as ${viewer.name}, with the username ${viewer.username}.`}
    >
      <Actions>
        <ActionButton
          route="POST /api/account"
          body={{ kind: "rename" }}
          label="Change name"
          title="Change your name"
          verb="Save"
        >
          {(field) => <Input label="Your name" name={field("name")} defaultValue={viewer.name} required />}
        </ActionButton>
        <ActionButton
          route="POST /api/account"
          body={{ kind: "password" }}
          label="Change password"
          title="Change your password"
          verb="Save"
        >
          {(field) => (
            <>
              <Password label="Current password" name={field("current")} />
              <NewPassword name={field("password")} label="New password" />
            </>
          )}
        </ActionButton>
        <DownloadButton url={apiUrl("GET /api/account", {})}>Download my data</DownloadButton>
        <MergeBackup isClassroom />
        <ActionButton
          route="POST /api/account"
          body={{ kind: "delete" }}
          label="Delete my data"
          title="Delete all your data?"
          verb="Delete for good"
        >
          {(field) => (
            <>
              <p>
                Your progress, answers, cards and snippets are deleted, and cannot be brought back.{" "}
                {ALSO_DELETED[wasInstructor ? "instructor" : viewer.role]}
              </p>
              <Password label="Current password" name={field("current")} />
            </>
          )}
        </ActionButton>
      </Actions>
      <Aside>
        The download holds all that is stored about you. Merge it into a site or your own computer's Eigenclass to go on
        there, and merge a backup from there to bring that work here.
      </Aside>
    </Section>
  );
}
