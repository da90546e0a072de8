import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { Viewer } from "@/engine/accounts/viewer";
import { plural } from "@/engine/plural";
import { ResetButton } from "@/ui/accounts/reset-button";
import { ActionButton } from "@/ui/actions/actions";
import { load, type RouteProps } from "@/ui/client/load";
import { Actions, Aside, Inline, Rows, Section, Stack } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Input } from "@/ui/kit/form";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { OpenLinks } from "./open-links";

export const metadata: Metadata = { title: "People" };

export default async function PeoplePage(props: RouteProps<"GET /people">): Promise<ReactNode> {
  const { isClassroom, search, people, total, links } = await load("GET /people", props);
  if (!isClassroom) redirect("/classes");
  return (
    <Page wide>
      <PageHeading
        title="People"
        lead="You invite the instructors. Learners make their own accounts when they join a class."
      >
        <Actions>
          <ActionButton
            route="POST /api/people"
            body={{ kind: "invite" }}
            label="Invite an instructor"
            verb="Make the link"
            variant="primary"
          >
            {(field) => (
              <Input label="Their name" name={field("name")} required hint="You get a one-time link to give them." />
            )}
          </ActionButton>
        </Actions>
      </PageHeading>
      <Stack>
        <OpenLinks links={links} />
        <Section title="Accounts">
          <form action="/people">
            <Inline>
              <Input label="Name or username" name="q" type="search" defaultValue={search} maxLength={100} />
              <Button type="submit">Find</Button>
            </Inline>
          </form>
          {people.length > 0 && (
            <Rows label="Accounts">
              {people.map((person) => (
                <PersonRow key={person.id} person={person} />
              ))}
            </Rows>
          )}
          <Aside>
            {total > people.length
              ? `The first ${people.length} of ${plural(total, "account")}. Search to find the others.`
              : `${plural(total, "account")}.`}
          </Aside>
        </Section>
      </Stack>
    </Page>
  );
}

function PersonRow({ person }: { person: Viewer }): ReactNode {
  const { id, role } = person;
  const common = { route: "POST /api/people", itemName: person.name, variant: "quiet" } as const;
  const other = role === "learner" ? "instructor" : "learner";
  return (
    <li>
      <div>
        {person.name}
        <Aside>
          <bdi>{person.username}</bdi> · {role}
        </Aside>
      </div>
      <div>
        {role !== "administrator" && (
          <>
            <ActionButton
              {...common}
              body={{ kind: "role", id, role: other }}
              title={`Make ${person.name} ${other === "learner" ? "a" : "an"} ${other}?`}
              verb={`Make ${other}`}
            >
              <p>
                {other === "instructor"
                  ? "Instructors write courses, run classes, and can read every course's solutions."
                  : "Their classes and published courses go on, and only you can manage them."}
              </p>
            </ActionButton>
            <ResetButton {...common} body={{ kind: "reset", id }} />
            <ActionButton
              {...common}
              body={{ kind: "delete", id }}
              title={`Delete ${person.name}'s account?`}
              verb="Delete"
            >
              <p>
                Their progress, answers and cards are deleted for good, with any classes that they teach and any courses
                that they never published. Their other courses pass to you.
              </p>
            </ActionButton>
          </>
        )}
      </div>
    </li>
  );
}
