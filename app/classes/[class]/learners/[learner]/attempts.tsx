import type { ComponentProps, ReactNode } from "react";
import { plainTitle } from "@/engine/classes/assigned";
import { presentAnswer, presentComment } from "@/engine/classes/present";
import type { ResultOf } from "@/operations/types";
import { ActionButton } from "@/ui/actions/actions";
import { AnswerView } from "@/ui/classes/answer";
import { CommentView } from "@/ui/classes/comment";
import { DateTime } from "@/ui/classes/date-time";
import { viewerZone } from "@/ui/client/load";
import { Actions, Aside, Badge, Section } from "@/ui/kit/blocks";
import { TextArea } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import styles from "../../class.module.css";
import { Pagination } from "../../tabs";

type LearnerData = ResultOf<"GET /classes/[class]/learners/[learner]">;
export type WorkProps = NonNullable<LearnerData["work"]> & Pick<LearnerData, "classId" | "learner">;
type Selected = NonNullable<WorkProps["selected"]>;

const VERDICTS: Record<Selected["attempts"][number]["grading"], [string, ComponentProps<typeof Badge>["tone"]?]> = {
  waiting: ["Being graded", "info"],
  slow: ["Being graded", "info"],
  passed: ["Passed", "good"],
  failed: ["Failed", "caution"],
  unknown: ["Not graded"],
};

type Props = WorkProps & { selected: Selected; urlOf(page: number): string };

export async function Attempts({ classId, learner, assigned, dueMs, selected, urlOf }: Props): Promise<ReactNode> {
  const zone = await viewerZone();
  const { exercise, mark, attempts, paging } = selected;
  return (
    <Section
      id="answers"
      title={`Answers to ${plainTitle(exercise)}`}
      lead={attempts.length === 0 && "None has been checked yet."}
    >
      {attempts.map((attempt, at) => {
        const [verdict, tone] = VERDICTS[attempt.grading];
        const name = `Try ${mark.tries - paging.start - at}`;
        return (
          <article key={attempt.id} aria-label={name} className={styles.entry}>
            <h3>
              {name} <Badge tone={tone}>{verdict}</Badge>{" "}
              {attempt.receivedMs > dueMs && <Badge tone="caution">Late</Badge>} <DateTime ms={attempt.receivedMs} />
            </h3>
            <AnswerView listings={presentAnswer(exercise, attempt)} />
            {attempt.grading === "unknown" && <Aside>The exercise was not published when this arrived.</Aside>}
            {attempt.failure && (
              <Aside>
                <InlineCode text={attempt.failure} /> {attempt.passed && "The learner's browser reported a pass."}
              </Aside>
            )}
            {attempt.comments.map((comment) => (
              <CommentView key={comment.id} comment={presentComment(comment)} zone={zone}>
                <ActionButton
                  route="POST /api/classes/[class]"
                  params={{ class: classId }}
                  body={{ kind: "uncomment", commentId: comment.id }}
                  label="Delete comment"
                  title="Delete this comment?"
                  verb="Delete"
                  variant="quiet"
                >
                  <p>The learner no longer sees it.</p>
                </ActionButton>
              </CommentView>
            ))}
            <Actions>
              <ActionButton
                route="POST /api/classes/[class]"
                params={{ class: classId }}
                body={{ kind: "comment", assignmentId: assigned.id, learnerId: learner.id, attemptId: attempt.id }}
                label="Comment"
                title={`Comment on ${name.toLowerCase()}`}
                verb="Send"
              >
                {(field) => (
                  <>
                    <AnswerView listings={presentAnswer(exercise, attempt)} />
                    <TextArea
                      label="Your comment"
                      name={field("text")}
                      required
                      hint={`${learner.name} sees it at the exercise. Code goes in backticks, or in a fence of three.`}
                    />
                  </>
                )}
              </ActionButton>
            </Actions>
          </article>
        );
      })}
      <Pagination {...paging} urlOf={urlOf} />
    </Section>
  );
}
