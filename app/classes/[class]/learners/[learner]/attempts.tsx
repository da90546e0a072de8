import type { ComponentProps, ReactNode } from "react";
import type { Viewer } from "@/engine/accounts/viewer";
import { type Assigned, plainTitle } from "@/engine/classes/assigned";
import type { Mark } from "@/engine/classes/marks";
import type { Exercise } from "@/engine/course/model";
import { classApi } from "@/engine/urls";
import { type SeenAttempt, SHOWN } from "@/prisma/store/classes/results";
import type { TaughtClass } from "@/prisma/store/classes/taught-class";
import { ActionButton } from "@/ui/actions/actions";
import { AnswerView } from "@/ui/classes/answer";
import { CommentView } from "@/ui/classes/comment";
import { When } from "@/ui/classes/when";
import { Actions, Aside, Badge, Section } from "@/ui/kit/blocks";
import { TextArea } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import styles from "../../class.module.css";
import { chosenPage } from "../../open-class";
import { Pages } from "../../tabs";

const VERDICTS: Record<SeenAttempt["grading"], [string, ComponentProps<typeof Badge>["tone"]?]> = {
  waiting: ["Being graded", "info"],
  slow: ["Being graded", "info"],
  passed: ["Passed", "good"],
  failed: ["Failed", "caution"],
  unknown: ["Not graded"],
};

interface Props {
  taught: TaughtClass;
  learner: Viewer;
  assigned: Assigned;
  exercise: Exercise;
  mark: Mark;
  dueMs: number;
  askedPage: unknown;
  urlOf(page: number): string;
}

export async function Attempts({
  taught,
  learner,
  assigned,
  exercise,
  mark,
  dueMs,
  askedPage,
  urlOf,
}: Props): Promise<ReactNode> {
  const page = chosenPage(askedPage, mark.tries, SHOWN.attempts);
  const skipped = (page - 1) * SHOWN.attempts;
  const attempts = await taught.results.attempts(learner.id, assigned.courseId, exercise.id, skipped);
  const address = classApi(taught.id);
  return (
    <Section
      id="answers"
      title={`Answers to ${plainTitle(exercise)}`}
      lead={attempts.length === 0 && "None has been checked yet."}
    >
      {attempts.map((attempt, at) => {
        const [verdict, tone] = VERDICTS[attempt.grading];
        const name = `Try ${mark.tries - skipped - at}`;
        return (
          <article key={attempt.id} aria-label={name} className={styles.entry}>
            <h3>
              {name} <Badge tone={tone}>{verdict}</Badge>{" "}
              {attempt.receivedMs > dueMs && <Badge tone="caution">Late</Badge>} <When ms={attempt.receivedMs} />
            </h3>
            <AnswerView exercise={exercise} answer={attempt.answer} variant={attempt.variant} />
            {attempt.grading === "unknown" && <Aside>The exercise was not published when this arrived.</Aside>}
            {attempt.failure && (
              <Aside>
                <InlineCode text={attempt.failure} /> {attempt.passed && "The learner's browser reported a pass."}
              </Aside>
            )}
            {attempt.comments.map((comment) => (
              <CommentView key={comment.id} comment={comment}>
                <ActionButton
                  address={address}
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
                address={address}
                body={{ kind: "comment", assignmentId: assigned.id, learnerId: learner.id, attemptId: attempt.id }}
                label="Comment"
                title={`Comment on ${name.toLowerCase()}`}
                verb="Send"
              >
                <AnswerView exercise={exercise} answer={attempt.answer} variant={attempt.variant} />
                <TextArea
                  label="Your comment"
                  name="text"
                  required
                  hint={`${learner.name} sees it at the exercise. Code goes in backticks, or in a fence of three.`}
                />
              </ActionButton>
            </Actions>
          </article>
        );
      })}
      <Pages page={page} pages={Math.ceil(mark.tries / SHOWN.attempts)} urlOf={urlOf} />
    </Section>
  );
}
