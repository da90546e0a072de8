"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { plural } from "@/engine/plural";
import { TEXT_LIMITS } from "@/engine/studio/limits";
import { courseUrl } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { useRequest } from "@/ui/client/use-request";
import { Actions, Aside, Stack, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Dialog } from "@/ui/kit/dialog";
import { Checkbox, Form, Input } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink } from "@/ui/kit/link";
import { Meter } from "@/ui/kit/meter";
import { UnsavedList } from "../unsaved/unsaved-list";
import { useLocalTexts } from "../unsaved/use-local-texts";
import styles from "./course.module.css";
import { type LessonNames, ReviewList } from "./review-list";
import { useCheck } from "./use-check";

interface Props {
  courseId: string;
  lessons: LessonNames;
  /** True if the draft equals the published version. */
  isCurrent?: boolean;
  /** Saves pending edits, and returns whether that worked. */
  prepare?(): Promise<boolean>;
}

export function PublishButton({ isCurrent, prepare, ...props }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="primary" unavailable={isCurrent} onClick={async () => setOpen((await prepare?.()) ?? true)}>
        Publish…
      </Button>
      {isOpen && (
        <Dialog title="Publish the course" onClose={() => setOpen(false)}>
          <PublishForm {...props} onClose={() => setOpen(false)} />
        </Dialog>
      )}
    </>
  );
}

function PublishForm({ courseId, lessons, onClose }: Props & { onClose(): void }): ReactNode {
  const router = useRouter();
  const request = useRequest();
  const params = { course: courseId };
  const [checkCount, setCheckCount] = useState(0);
  const [outcome, setOutcome] = useState("");
  const [sentNote, setSentNote] = useState("");
  const { unsaved, save } = useLocalTexts(courseId);
  // The check waits until the local texts have been sent, and restarts whenever another one is saved.
  useEffect(() => void save(), [save]);
  const checkAgain = (): Promise<void> => save().then(() => setCheckCount((last) => last + 1));
  const restartKey = unsaved && String(checkCount);
  const { result: review, error } = useCheck("POST /api/studio/[course]/review", { params }, restartKey);
  const hasEnded = review !== null && review.done === review.total;
  const isRunning = !hasEnded && !error;
  const hasPassed = hasEnded && review.problems.length === 0;
  const servedVersion = review?.sameAs?.isServed ? review.sameAs.version : null;
  const hasUnsaved = unsaved !== null && unsaved.length > 0;

  const publish = async ({ note }: Record<string, string>): Promise<void> => {
    if (!hasPassed) return;
    setSentNote(note ?? "");
    const body = { revision: review.revision, accepted: review.atStake.map(({ key }) => key), note };
    const published = await request.send("POST /api/studio/[course]/versions", { params, body });
    if (!published) return checkAgain();
    const again = published.version === review.sameAs?.version ? " again" : "";
    setOutcome(`Version ${published.version} is published${again}. Learners see it from now on.`);
    router.refresh();
  };

  if (outcome || servedVersion) {
    return (
      <Stack>
        <p role="status">
          {outcome || `There is nothing to publish. Learners already have this draft, as version ${servedVersion}.`}
        </p>
        {sentNote && !outcome && <Aside>No version was made, so your note was not stored: “{sentNote}”</Aside>}
        {hasUnsaved && !outcome && <UnsavedList texts={unsaved} onChange={checkAgain} />}
        <Actions>
          <Button variant="primary" autoFocus onClick={onClose}>
            Done
          </Button>
          <ButtonLink href={courseUrl(courseId)}>Open as a learner</ButtonLink>
        </Actions>
      </Stack>
    );
  }
  return (
    <Form onSubmit={publish}>
      <p role="status">
        {isRunning && "Running every example and exercise…"}
        {hasPassed && "The check found no problems."}
        {hasEnded && !hasPassed && `The check found ${plural(review.problems.length, "problem")} to fix first.`}
      </p>
      {isRunning && (
        <Actions>
          <Meter label="The check" value={review?.done ?? 0} max={review?.total ?? 1} />
          {review && <Aside>{`${review.done} of ${review.total}`}</Aside>}
        </Actions>
      )}
      {review && review.problems.length > 0 && (
        <ReviewList kind="Problems" courseId={courseId} lessons={lessons} problems={review.problems} />
      )}
      {review && review.warnings.length > 0 && (
        <>
          <Aside>{plural(review.warnings.length, "warning")}, which you need not fix to publish:</Aside>
          <ReviewList kind="Warnings" courseId={courseId} lessons={lessons} problems={review.warnings} />
        </>
      )}
      {hasUnsaved && (
        <UnsavedList texts={unsaved} onChange={checkAgain}>
          <Checkbox label="Publish without it" required />
        </UnsavedList>
      )}
      {hasPassed && review.atStake.length > 0 && (
        <InUseWarning key={review.atStake.map(({ key }) => key).join()} atStake={review.atStake} />
      )}
      {!review?.problems.length && (
        <Input
          label="What changed"
          name="note"
          maxLength={TEXT_LIMITS.note}
          hint="Optional. A note to yourself, for the list of versions."
        />
      )}
      <StatusMessage error={error || request.error} />
      <Actions>
        <Button type="submit" variant="primary" unavailable={!hasPassed || request.isBusy}>
          Publish
        </Button>
        <Button onClick={onClose}>Cancel</Button>
      </Actions>
    </Form>
  );
}

function InUseWarning({ atStake }: Pick<ResultOf<"POST /api/studio/[course]/review">, "atStake">): ReactNode {
  return (
    <div className={styles.warning}>
      <strong>This removes things that are in use</strong>
      <ul>
        {atStake.map(({ key, kind, id, title, learners, classes }) => (
          <li key={key}>
            The {kind} “<InlineCode text={title} />” (id <code>{id}</code>).
            {learners > 0 && ` ${plural(learners, "learner")} ${learners === 1 ? "has" : "have"} progress on it.`}
            {classes > 0 && ` It is assigned to ${classes === 1 ? "a class" : `${classes} classes`}.`}
          </li>
        ))}
      </ul>
      <p>Progress follows the id. It is kept, but shows nowhere until something with that id is published again.</p>
      <Checkbox label="Remove them anyway" required />
    </div>
  );
}
