import type { Metadata } from "next";
import type { ReactNode } from "react";
import { classUrl } from "@/engine/urls";
import { ClassCode } from "@/ui/accounts/fields";
import { PrivacyNotice } from "@/ui/accounts/privacy-notice";
import { ActionButton } from "@/ui/actions/actions";
import { load } from "@/ui/client/load";
import { Actions, Section, Stack, Table, TableHead } from "@/ui/kit/blocks";
import { Input } from "@/ui/kit/form";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Notice, NoticePage } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { type Classes, JoinedClass, RecentComments } from "./joined-class";

export const metadata: Metadata = { title: "Classes" };

export default async function ClassesPage(): Promise<ReactNode> {
  const page = await load("GET /classes");
  if (!page) {
    return (
      <NoticePage title="Classes need accounts" actions={<ButtonLink href="/studio">Write a course first</ButtonLink>}>
        To assign lessons and see who is stuck, start Eigenclass with <code>--classroom</code>, and open the link that
        it prints. Your progress and cards become the first account's.
      </NoticePage>
    );
  }
  const { role, taught, joined, courses, comments } = page;
  return (
    <Page>
      <PageHeading title="Classes">
        <Actions>
          {taught && (
            <ActionButton route="POST /api/classes" label="New class" verb="Create class" variant="primary">
              {(field) => <Input label="Class name" name={field("name")} required />}
            </ActionButton>
          )}
          <ActionButton route="POST /api/join" label="Join a class" verb="Join">
            {(field) => (
              <>
                <ClassCode name={field("code")} />
                <PrivacyNotice />
              </>
            )}
          </ActionButton>
          {role === "administrator" && <ButtonLink href="/people">Invite instructors</ButtonLink>}
        </Actions>
      </PageHeading>
      <Stack>
        {taught && (
          <TaughtClasses classes={taught} title={role === "administrator" ? "All classes" : "Classes that you teach"} />
        )}
        {joined.map((joinedClass) => (
          <JoinedClass key={joinedClass.id} {...joinedClass} />
        ))}
        <RecentComments courses={courses} comments={comments} />
        {joined.length > 0 ? (
          <PrivacyNotice />
        ) : (
          !taught && (
            <Notice title="You are in no class">
              Ask your instructor for a link or a code. The courses are open to you meanwhile.
            </Notice>
          )
        )}
      </Stack>
    </Page>
  );
}

function TaughtClasses({ classes, title }: { classes: NonNullable<Classes["taught"]>; title: string }): ReactNode {
  if (classes.length === 0)
    return (
      <Notice title="You have no class yet">
        Create one, give its link to your learners, and assign them a lesson.
      </Notice>
    );
  return (
    <Section title={title}>
      <Table label={title}>
        <TableHead names={["Class", "Instructor", "#Learners", "#Assignments"]} />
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
