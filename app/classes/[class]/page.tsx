import type { Metadata } from "next";
import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { ActionButton } from "@/ui/actions/actions";
import { load, type RouteProps } from "@/ui/client/load";
import { Actions, Stack } from "@/ui/kit/blocks";
import { Input } from "@/ui/kit/form";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { Assignments } from "./assignments";
import { Gradebook } from "./gradebook";
import { JoinSection } from "./join-section";

export async function generateMetadata(props: RouteProps<"GET /classes/[class]">): Promise<Metadata> {
  return { title: (await load("GET /classes/[class]", props)).name };
}

export default async function ClassPage(props: RouteProps<"GET /classes/[class]">): Promise<ReactNode> {
  const page = await load("GET /classes/[class]", props);
  const { classId, name, code, assignments, learners, extensions, comments } = page;
  const gradebook = <Gradebook {...page} />;
  return (
    <Page wide>
      <PageHeading
        eyebrow={
          <>
            <Link href="/classes">Classes</Link> · {plural(learners.length, "learner")}
          </>
        }
        title={name}
      />
      <Stack>
        {learners.length > 0 && gradebook}
        <Assignments {...page} />
        <JoinSection classId={classId} code={code} />
        {learners.length === 0 && gradebook}
        <Actions>
          <ActionButton
            route="POST /api/classes/[class]"
            params={{ class: classId }}
            body={{ kind: "rename", base: { name } }}
            label="Rename class"
            title="Rename the class"
            verb="Rename"
          >
            {(field) => <Input label="Class name" name={field("name")} defaultValue={name} required />}
          </ActionButton>
          <ActionButton
            route="POST /api/classes/[class]"
            params={{ class: classId }}
            body={{ kind: "delete" }}
            label="Delete class"
            title={`Delete ${name}?`}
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
