import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { presentAnswer } from "@/engine/classes/present";
import { plural } from "@/engine/plural";
import { classUrl, learnerUrl, withQuery } from "@/engine/urls";
import { ActionButton } from "@/ui/actions/actions";
import { AnswerView } from "@/ui/classes/answer";
import { load, type RouteProps } from "@/ui/client/load";
import { Actions, Aside, Section, Stack } from "@/ui/kit/blocks";
import { TextArea } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import styles from "../class.module.css";
import { formatTries, passRate } from "../mark";
import { Tabs } from "../tabs";
import { MistakeCode, MistakeFence } from "./mistake-fence";

export const metadata: Metadata = { title: "Wrong answers" };

const MAX_LISTED_LEARNERS = 12;

export default async function AnswersPage(props: RouteProps<"GET /classes/[class]/answers">): Promise<ReactNode> {
  const { classId, answers } = await load("GET /classes/[class]/answers", props);
  if (!answers) redirect(classUrl(classId));
  const { className, assigned, exercise, names, marks, groups, total, isAuthor } = answers;
  const { courseId, id: assignment } = assigned;
  return (
    <Page>
      <PageHeading
        eyebrow={
          <>
            <Link href={withQuery(classUrl(classId), { assignment })}>{className}</Link> ·{" "}
            <InlineCode text={`${assigned.courseTitle} · ${assigned.title}`} />
          </>
        }
        title={exercise.title}
        lead={`${passRate(marks)}, and ${marks.filter((mark) => mark.tries > 0).length} tried.`}
      />
      <Stack>
        {assigned.exercises.length > 1 && (
          <Tabs
            label="Exercise"
            items={assigned.exercises}
            currentId={exercise.id}
            urlOf={(id) => withQuery(`${classUrl(classId)}/answers`, { assignment, exercise: id })}
          />
        )}
        {groups.length === 0 ? (
          <Notice title="No wrong answers yet">They appear here, grouped by how they fail.</Notice>
        ) : (
          <Section
            title="Wrong answers"
            lead={`Grouped by how they fail, each with its latest example.${total > groups.length ? ` These are the ${groups.length} most common of ${total}.` : ""}`}
          >
            {groups.map((group, at) => {
              const { latest, message } = group;
              const learner = names.get(latest.userId) ?? "";
              const others = group.learnerIds.length - MAX_LISTED_LEARNERS;
              return (
                <article key={`${latest.userId}/${latest.id}`} aria-label={`Group ${at + 1}`} className={styles.entry}>
                  <h3>
                    {plural(group.learnerIds.length, "learner")}, {formatTries(group.tries)}
                  </h3>
                  <AnswerView listings={presentAnswer(exercise, latest)} />
                  <Aside>
                    <InlineCode text={latest.failure} />
                  </Aside>
                  <p className={styles.names}>
                    {group.learnerIds.slice(0, MAX_LISTED_LEARNERS).map((id) => (
                      <Link key={id} href={withQuery(learnerUrl(classId, id), { assignment, exercise: exercise.id })}>
                        {names.get(id)}
                      </Link>
                    ))}
                    {others > 0 && `and ${others} more`}
                  </p>
                  {message && (
                    <p className={styles.feedback}>
                      <strong>Learners are told:</strong> <InlineCode text={message} />
                    </p>
                  )}
                  {exercise.kind === "code" && (
                    <Actions>
                      {isAuthor ? (
                        <ActionButton
                          route="POST /api/classes/[class]/mistakes/[course]"
                          params={{ class: classId, course: courseId }}
                          body={{ assignmentId: assignment, learnerId: latest.userId, attemptId: latest.id }}
                          label="Add as a mistake"
                          title="Add this as a mistake"
                          verb="Add"
                          unavailable={message !== undefined}
                        >
                          {(field) => (
                            <>
                              <MistakeCode
                                learner={learner}
                                blocksSubmit
                                name={field("source")}
                                defaultValue={latest.answer}
                              />
                              <TextArea
                                label="Message"
                                name={field("message")}
                                required
                                hint="Everyone whose answer fails in this way sees it."
                              />
                            </>
                          )}
                        </ActionButton>
                      ) : (
                        !message && (
                          <MistakeFence
                            learner={learner}
                            answer={latest.answer}
                            layout={{ path: exercise.task.path, hasFiles: exercise.task.hasFiles }}
                          />
                        )
                      )}
                    </Actions>
                  )}
                </article>
              );
            })}
          </Section>
        )}
      </Stack>
    </Page>
  );
}
