import type { ReactNode } from "react";
import type { AssignedLesson } from "@/engine/classes/assigned";
import { isStuck, STUCK_AFTER_TRIES } from "@/engine/classes/marks";
import { classUrl, learnerUrl, withQuery } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { DownloadButton } from "@/ui/actions/download-button";
import { DateTime } from "@/ui/classes/date-time";
import { apiUrl } from "@/ui/client/api";
import { Actions, Aside, Section, Table } from "@/ui/kit/blocks";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { AutoRefresh } from "../auto-refresh";
import styles from "./class.module.css";
import { MarkLink, passRate } from "./mark";
import { AssignmentTabs, Pagination } from "./tabs";

const MAX_STUCK = 20;

function explain({ url, exercises }: AssignedLesson): string {
  if (!url) return "This lesson is not published now, so learners cannot open it. Their results show again once it is.";
  if (exercises.length === 0) return "This lesson has no exercises, so there is nothing to grade.";
  return "A result opens the learner's answers, and an exercise the class's wrong ones.";
}

export function Gradebook(page: ResultOf<"GET /classes/[class]">): ReactNode {
  const { classId, assignments, learners, chosen, paging, markOf, dueOf } = page;
  if (learners.length === 0) {
    return (
      <Section title="Gradebook" lead="Learners appear here as they join.">
        <AutoRefresh isGrading={false} />
      </Section>
    );
  }
  const pageUrl = classUrl(classId);
  const { id: assignment, exercises = [] } = chosen ?? {};
  const csvUrl = (query: { assignment?: string }): string =>
    apiUrl("GET /api/classes/[class]/gradebook", { params: { class: classId }, query });
  const attemptsUrl = (learnerId: string, exercise?: string): string =>
    withQuery(learnerUrl(classId, learnerId), { assignment, exercise });
  const cells = learners.flatMap((learner) =>
    exercises.map((exercise) => ({ learner, exercise, mark: markOf(learner.id, exercise.id) })),
  );
  const stuck = cells.filter(({ mark }) => isStuck(mark)).sort((a, b) => b.mark.tries - a.mark.tries);

  return (
    <Section
      title="Gradebook"
      lead={
        chosen && (
          <>
            <InlineCode text={chosen.courseTitle} /> · Due <DateTime ms={chosen.dueMs} />. {explain(chosen)}
          </>
        )
      }
    >
      {chosen && (
        <AssignmentTabs
          assignments={assignments}
          currentId={assignment}
          urlOf={(id) => withQuery(pageUrl, { assignment: id })}
        />
      )}
      {stuck.length > 0 && (
        <div className={styles.stuck}>
          <h3 className="eyebrow">Stuck after {STUCK_AFTER_TRIES} tries or more</h3>
          <ul>
            {stuck.slice(0, MAX_STUCK).map(({ learner, exercise, mark }) => (
              <li key={`${learner.id}/${exercise.id}`}>
                <Link href={attemptsUrl(learner.id, exercise.id)}>{learner.name}</Link> on{" "}
                <InlineCode text={exercise.title} />, {mark.tries} tries
              </li>
            ))}
          </ul>
          {stuck.length > MAX_STUCK && <Aside>And {stuck.length - MAX_STUCK} more, in the table.</Aside>}
        </div>
      )}
      <div className={styles.gradebook}>
        <Table label="Gradebook">
          <thead>
            <tr>
              <th scope="col">Learner</th>
              {exercises.map(({ id, title }) => (
                <th key={id} scope="col">
                  <Link href={withQuery(`${pageUrl}/answers`, { assignment, exercise: id })}>
                    <InlineCode text={title} />
                  </Link>{" "}
                  <small>{passRate(learners.map((learner) => markOf(learner.id, id)))}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {learners.slice(paging.start, paging.end).map(({ id, name, username }) => (
              <tr key={id}>
                <th scope="row">
                  <a href={attemptsUrl(id)}>{name}</a>{" "}
                  <small>
                    {username}
                    {chosen && dueOf(id) > chosen.dueMs && ", extended"}
                  </small>
                </th>
                {exercises.map((exercise) => (
                  <td key={exercise.id}>
                    <MarkLink mark={markOf(id, exercise.id)} dueMs={dueOf(id)} href={attemptsUrl(id, exercise.id)} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      </div>
      <Pagination {...paging} urlOf={(to) => withQuery(pageUrl, { assignment, page: to })} />
      {chosen && (
        <Actions>
          {exercises.length > 0 && <DownloadButton url={csvUrl({ assignment })}>Export as CSV</DownloadButton>}
          {assignments.length > 1 && <DownloadButton url={csvUrl({})}>Export all assignments</DownloadButton>}
        </Actions>
      )}
      <AutoRefresh isGrading={cells.some(({ mark }) => mark.isBeingGraded)} />
    </Section>
  );
}
