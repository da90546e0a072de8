import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { QueryProps } from "@/app/backend";
import { plural } from "@/engine/plural";
import { classApi } from "@/engine/urls";
import { ActionButton } from "@/ui/actions/actions";
import { Actions, Stack } from "@/ui/kit/blocks";
import { Input } from "@/ui/kit/form";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { Assignments } from "./assignments";
import { Gradebook } from "./gradebook";
import { Joining } from "./joining";
import { type ClassProps, chosenAssignment, openClass } from "./open-class";

export async function generateMetadata(props: ClassProps): Promise<Metadata> {
  return { title: (await openClass(props)).taught.name };
}

export default async function ClassPage(props: ClassProps & QueryProps): Promise<ReactNode> {
  const [{ taught, assignments }, query] = await Promise.all([openClass(props), props.searchParams]);
  const learners = await taught.learners();
  const extensions = await taught.extensions();
  const comments = await taught.countComments();
  const address = classApi(taught.id);
  const chosen = chosenAssignment(assignments, query.assignment);
  const gradebook = <Gradebook {...{ taught, assignments, learners, chosen }} askedPage={query.page} />;
  return (
    <Page wide>
      <PageHeading
        above={
          <>
            <Link href="/classes">Classes</Link> · {plural(learners.length, "learner")}
          </>
        }
        title={taught.name}
      />
      <Stack>
        {learners.length > 0 && gradebook}
        <Assignments classId={taught.id} assignments={assignments} extensions={extensions} />
        <Joining classId={taught.id} code={taught.code} />
        {learners.length === 0 && gradebook}
        <Actions>
          <ActionButton
            address={address}
            body={{ kind: "rename", base: { name: taught.name } }}
            label="Rename class"
            title="Rename the class"
            verb="Rename"
          >
            <Input label="Class name" name="name" defaultValue={taught.name} required />
          </ActionButton>
          <ActionButton
            address={address}
            body={{ kind: "delete" }}
            label="Delete class"
            title={`Delete ${taught.name}?`}
            verb="Delete for good"
          >
            <p>
              Its {plural(assignments.length, "assignment")}, {plural(extensions.length, "extension")} and{" "}
              {plural(comments, "comment")} are deleted, and this cannot be undone. The learners keep their accounts and
              their work.
            </p>
          </ActionButton>
        </Actions>
      </Stack>
    </Page>
  );
}
