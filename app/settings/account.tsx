import type { ReactNode } from "react";
import type { Viewer } from "@/engine/accounts/viewer";
import { NewPassword, Password } from "@/ui/accounts/fields";
import { ActionButton } from "@/ui/actions/actions";
import { DownloadButton } from "@/ui/actions/download-button";
import { Actions, Aside, Section } from "@/ui/kit/blocks";
import { Input } from "@/ui/kit/form";
import { openBackend } from "../backend";

const ADDRESS = "/api/account";

const ALSO: Record<Viewer["role"], string> = {
  learner: "So is the account.",
  instructor:
    "So are the account, the classes that you teach and the courses that you never published. Your other courses pass to the administrator.",
  administrator:
    "So are the classes that you teach and the courses that you never published. Your sign-in and your other courses stay, since the server needs an administrator.",
};

export async function Account({ viewer }: { viewer: Viewer }): Promise<ReactNode> {
  const { classes, studio } = (await openBackend()).store;
  const wasInstructor =
    viewer.role === "learner" &&
    [...(await classes.taughtBy(viewer)), ...(await studio.courses.seenBy(viewer))].length > 0;
  return (
    <Section title="Your account" lead={`You are signed in as ${viewer.name}, with the username ${viewer.username}.`}>
      <Actions>
        <ActionButton
          address={ADDRESS}
          body={{ kind: "rename" }}
          label="Change name"
          title="Change your name"
          verb="Save"
        >
          <Input label="Your name" name="name" defaultValue={viewer.name} required />
        </ActionButton>
        <ActionButton
          address={ADDRESS}
          body={{ kind: "password" }}
          label="Change password"
          title="Change your password"
          verb="Save"
        >
          <Password label="Current password" name="current" />
          <NewPassword label="New password" />
        </ActionButton>
        <DownloadButton address={ADDRESS}>Download my data</DownloadButton>
        <ActionButton
          address={ADDRESS}
          body={{ kind: "delete" }}
          label="Delete my data"
          title="Delete all your data?"
          verb="Delete for good"
        >
          <p>
            Your progress, answers, cards and snippets are deleted, and cannot be brought back.{" "}
            {ALSO[wasInstructor ? "instructor" : viewer.role]}
          </p>
          <Password label="Current password" name="current" />
        </ActionButton>
      </Actions>
      <Aside>
        The download holds all that is stored about you. With <code>eigenclass restore</code>, you can go on from it on
        your own computer.
      </Aside>
    </Section>
  );
}
