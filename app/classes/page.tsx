import type { Metadata } from "next";
import type { ReactNode } from "react";
import { classUrl } from "@/engine/urls";
import { ClassCode } from "@/ui/accounts/fields";
import { WhatIsSeen } from "@/ui/accounts/what-is-seen";
import { ActionButton } from "@/ui/actions/actions";
import { Actions, Headings, Section, Stack, Table } from "@/ui/kit/blocks";
import { Input } from "@/ui/kit/form";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { openBackend } from "../backend";
import { OwnClass, OwnComments } from "./own-work";

export const metadata: Metadata = { title: "Classes" };

export default async function ClassesPage(): Promise<ReactNode> {
  const { store, viewer, isClassroom } = await openBackend();
  if (!isClassroom) {
    return (
      <Page>
        <Notice
          level={1}
          title="Classes need accounts"
          actions={<ButtonLink href="/studio">Write a course first</ButtonLink>}
        >
          To assign lessons and see who is stuck, start Eigenclass with <code>--classroom</code>, and open the link that
          it prints. Your progress and cards become the first account's.
        </Notice>
      </Page>
    );
  }
  const teaches = viewer.role !== "learner";
  const enrolments = store.classes.of(viewer.id);
  const [joined, assignments] = [await enrolments.classes(), await enrolments.assignments()];
  return (
    <Page>
      <PageHeading title="Classes">
        <Actions>
          {teaches && (
            <ActionButton
              address="/api/classes"
              label="New class"
              title="New class"
              verb="Create class"
              variant="primary"
            >
              <Input label="Class name" name="name" required />
            </ActionButton>
          )}
          <ActionButton address="/api/join" label="Join a class" title="Join a class" verb="Join">
            <ClassCode name="code" />
            <WhatIsSeen />
          </ActionButton>
          {viewer.role === "administrator" && <ButtonLink href="/people">Invite instructors</ButtonLink>}
        </Actions>
      </PageHeading>
      <Stack>
        {teaches && <Taught />}
        {joined.map((own) => (
          <OwnClass key={own.id} {...own} assignments={assignments.filter(({ classId }) => classId === own.id)} />
        ))}
        <OwnComments />
        {joined.length > 0 ? (
          <WhatIsSeen />
        ) : (
          !teaches && (
            <Notice title="You are in no class">
              Ask your instructor for a link or a code. The courses are open to you meanwhile.
            </Notice>
          )
        )}
      </Stack>
    </Page>
  );
}

async function Taught(): Promise<ReactNode> {
  const { store, viewer } = await openBackend();
  const classes = await store.classes.taughtBy(viewer);
  if (classes.length === 0)
    return (
      <Notice title="You have no class yet">
        Create one, give its link to your learners, and assign them a lesson.
      </Notice>
    );
  const title = viewer.role === "administrator" ? "All classes" : "Classes that you teach";
  return (
    <Section title={title}>
      <Table label={title}>
        <Headings names={["Class", "Instructor", "#Learners", "#Assignments"]} />
        <tbody>
          {classes.map(({ id, name, teacher, learners, assignments }) => (
            <tr key={id}>
              <th scope="row">
                <Link href={classUrl(id)}>{name}</Link>
              </th>
              <td>{teacher}</td>
              <td data-number>{learners}</td>
              <td data-number>{assignments}</td>
            </tr>
          ))}
        </tbody>
      </Table>
    </Section>
  );
}
