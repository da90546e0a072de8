import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { openBackend, type QueryProps, viewerZone } from "@/app/backend";
import { KeepFresh } from "@/app/classes/keep-fresh";
import type { Viewer } from "@/engine/accounts/viewer";
import { mayResetPassword } from "@/engine/accounts/viewer";
import { type Assigned, plainTitle } from "@/engine/classes/assigned";
import { decodeSegment } from "@/engine/decode-url";
import { classApi, classUrl, learnerUrl, withQuery } from "@/engine/urls";
import type { TaughtClass } from "@/prisma/store/classes/taught-class";
import { ResetButton } from "@/ui/accounts/reset-button";
import { ActionButton } from "@/ui/actions/actions";
import { When } from "@/ui/classes/when";
import { Actions, Headings, Section, Stack, Table } from "@/ui/kit/blocks";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { DueField } from "../../due-field";
import { MarkLink } from "../../mark";
import { chosenAssignment, type OpenClass, openClass } from "../../open-class";
import { AssignmentTabs } from "../../tabs";
import { wallClock } from "../../wall-clock";
import { Attempts } from "./attempts";

interface Props extends QueryProps {
  params: Promise<{ class: string; learner: string }>;
}

async function openLearner(props: Props): Promise<OpenClass & { learner: Viewer }> {
  const found = await openClass(props);
  return { ...found, learner: (await found.taught.learner(decodeSegment((await props.params).learner))) ?? notFound() };
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: (await openLearner(props)).learner.name };
}

export default async function LearnerPage(props: Props): Promise<ReactNode> {
  const [{ taught, assignments, learner }, { viewer }, query] = await Promise.all([
    openLearner(props),
    openBackend(),
    props.searchParams,
  ]);
  const chosen = chosenAssignment(assignments, query.assignment);
  const common = { address: classApi(taught.id), about: learner.name };
  return (
    <Page>
      <PageHeading
        above={
          <>
            <Link href={withQuery(classUrl(taught.id), { assignment: chosen?.id })}>{taught.name}</Link> ·{" "}
            {learner.username}
          </>
        }
        title={learner.name}
      />
      <Stack>
        {assignments.length > 1 && (
          <AssignmentTabs
            assignments={assignments}
            currentId={chosen?.id}
            urlOf={(assignment) => withQuery(learnerUrl(taught.id, learner.id), { assignment })}
          />
        )}
        {chosen && <Work {...{ taught, learner, chosen, query }} />}
        <Actions>
          {mayResetPassword(viewer, learner) && (
            <ResetButton {...common} body={{ kind: "reset", learnerId: learner.id }} />
          )}
          <ActionButton
            {...common}
            body={{ kind: "remove", learnerId: learner.id }}
            label="Remove from class"
            title={`Remove ${learner.name}?`}
            verb="Remove"
          >
            <p>
              They keep their account and their work, and your comments. Their results and extensions are back if they
              rejoin. To keep them from joining again, make a new class code.
            </p>
          </ActionButton>
        </Actions>
      </Stack>
    </Page>
  );
}

interface WorkProps {
  taught: TaughtClass;
  learner: Viewer;
  chosen: Assigned;
  query: Awaited<QueryProps["searchParams"]>;
}

async function Work({ taught, learner, chosen, query }: WorkProps): Promise<ReactNode> {
  const marks = await taught.results.marks([learner.id], chosen);
  const dueMs = (await taught.results.dueDates(chosen))(learner.id);
  const rows = chosen.exercises.map((exercise) => ({ exercise, mark: marks(learner.id, exercise.id) }));
  const open = rows.find(({ exercise }) => exercise.id === query.exercise) ?? rows.find(({ mark }) => mark.tries > 0);
  const urlOf = (exercise: string, page?: number): string =>
    `${withQuery(learnerUrl(taught.id, learner.id), { assignment: chosen.id, exercise, page })}#answers`;
  const extension = {
    address: classApi(taught.id),
    body: { kind: "extend", assignmentId: chosen.id, learnerId: learner.id, dueMs: null, base: { dueMs } },
  };
  const zone = await viewerZone();
  const isExtended = dueMs > chosen.dueMs;
  return (
    <>
      {open && (
        <Attempts
          {...{ taught, learner, dueMs, ...open }}
          assigned={chosen}
          askedPage={query.page}
          urlOf={(page) => urlOf(open.exercise.id, page)}
        />
      )}
      <Section
        title={plainTitle(chosen)}
        lead={
          <>
            <InlineCode text={chosen.courseTitle} /> · Due <When ms={dueMs} />
            {isExtended && ", extended for this learner"}
          </>
        }
      >
        {rows.length > 0 && (
          <Table label="Results">
            <Headings names={["Exercise", "Result"]} />
            <tbody>
              {rows.map(({ exercise, mark }) => (
                <tr key={exercise.id}>
                  <th scope="row">
                    <InlineCode text={exercise.title} />
                  </th>
                  <td>
                    <MarkLink mark={mark} dueMs={dueMs} href={urlOf(exercise.id)} />
                  </td>
                </tr>
              ))}
            </tbody>
          </Table>
        )}
        <Actions>
          <ActionButton {...extension} label="Extend due date" title={`More time for ${learner.name}`} verb="Extend">
            <DueField initial={wallClock(Math.max(dueMs, Date.now()), zone, 2)} zone={zone} />
          </ActionButton>
          {isExtended && (
            <ActionButton {...extension} label="End extension" title="End the extension?" verb="End it">
              <p>The class's own due date applies again.</p>
            </ActionButton>
          )}
        </Actions>
      </Section>
      {rows.some(({ mark }) => mark.isBeingGraded) && <KeepFresh isGrading />}
    </>
  );
}
