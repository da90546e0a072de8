import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AutoRefresh } from "@/app/classes/auto-refresh";
import { mayResetPassword } from "@/engine/accounts/viewer";
import { plainTitle } from "@/engine/classes/assigned";
import { classUrl, learnerUrl, withQuery } from "@/engine/urls";
import { ResetButton } from "@/ui/accounts/reset-button";
import { ActionButton } from "@/ui/actions/actions";
import { DateTime } from "@/ui/classes/date-time";
import { load, type RouteProps, viewerZone } from "@/ui/client/load";
import { Actions, Section, Stack, Table, TableHead } from "@/ui/kit/blocks";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { DueField } from "../../due-field";
import { MarkLink } from "../../mark";
import { AssignmentTabs } from "../../tabs";
import { wallClock } from "../../wall-clock";
import { Attempts, type WorkProps } from "./attempts";

const ROUTE = "GET /classes/[class]/learners/[learner]";

export async function generateMetadata(props: RouteProps<typeof ROUTE>): Promise<Metadata> {
  return { title: (await load(ROUTE, props)).learner.name };
}

export default async function LearnerPage(props: RouteProps<typeof ROUTE>): Promise<ReactNode> {
  const { classId, className, viewer, learner, assignments, work } = await load(ROUTE, props);
  const common = { route: "POST /api/classes/[class]", params: { class: classId }, itemName: learner.name } as const;
  return (
    <Page>
      <PageHeading
        eyebrow={
          <>
            <Link href={withQuery(classUrl(classId), { assignment: work?.assigned.id })}>{className}</Link> ·{" "}
            {learner.username}
          </>
        }
        title={learner.name}
      />
      <Stack>
        {assignments.length > 1 && (
          <AssignmentTabs
            assignments={assignments}
            currentId={work?.assigned.id}
            urlOf={(assignment) => withQuery(learnerUrl(classId, learner.id), { assignment })}
          />
        )}
        {work && <Work classId={classId} learner={learner} {...work} />}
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

async function Work(props: WorkProps): Promise<ReactNode> {
  const { classId, learner, assigned, rows, selected, dueMs } = props;
  const urlOf = (exercise: string, page?: number): string =>
    `${withQuery(learnerUrl(classId, learner.id), { assignment: assigned.id, exercise, page })}#answers`;
  const extension = {
    route: "POST /api/classes/[class]",
    params: { class: classId },
    body: { kind: "extend", assignmentId: assigned.id, learnerId: learner.id, dueMs: null, base: { dueMs } },
  } as const;
  const zone = await viewerZone();
  const isExtended = dueMs > assigned.dueMs;
  return (
    <>
      {selected && <Attempts {...props} selected={selected} urlOf={(page) => urlOf(selected.exercise.id, page)} />}
      <Section
        title={plainTitle(assigned)}
        lead={
          <>
            <InlineCode text={assigned.courseTitle} /> · Due <DateTime ms={dueMs} />
            {isExtended && ", extended for this learner"}
          </>
        }
      >
        {rows.length > 0 && (
          <Table label="Results">
            <TableHead names={["Exercise", "Result"]} />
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
            {(field) => (
              <DueField name={field("dueMs")} initial={wallClock(Math.max(dueMs, Date.now()), zone, 2)} zone={zone} />
            )}
          </ActionButton>
          {isExtended && (
            <ActionButton {...extension} label="End extension" title="End the extension?" verb="End it">
              <p>The class's own due date applies again.</p>
            </ActionButton>
          )}
        </Actions>
      </Section>
      {rows.some(({ mark }) => mark.isBeingGraded) && <AutoRefresh isGrading />}
    </>
  );
}
