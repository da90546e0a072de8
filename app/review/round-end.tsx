import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { plural } from "@/engine/plural";
import { describeWait } from "@/engine/review/describe-wait";
import { formatSpan } from "@/engine/review/schedule";
import type { StudyChoice } from "@/engine/review/study-choice";
import { reviewUrl } from "@/engine/urls";
import type { Study } from "@/operations/review/study";
import { JoinButton } from "@/ui/cards/join-button";
import { useOutbox } from "@/ui/client/use-outbox";
import { Button } from "@/ui/kit/button";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import type { RoundState } from "./use-round";

const MORE = 10;

export const HOLDS = {
  new: "That is today's limit of new cards, for all decks together.",
  review: "More cards are due, but that is today's limit of reviews, for all decks together.",
  sibling: "Cards that share a note with one of today's wait until tomorrow.",
  buried: "Buried cards wait until tomorrow.",
};

interface Props extends Pick<Study, "unmet"> {
  round: RoundState;
  choice: StudyChoice;
}

export function RoundEnd({ round: { steps, queue, today, pastLimits }, unmet, choice }: Props): ReactNode {
  const [router, { unsent, trouble }] = [useRouter(), useOutbox()];
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => frame.current?.focus({ preventScroll: true }), []);

  const answers = steps.flatMap(({ changes }) =>
    changes.flatMap(({ action }) => (action.kind === "review" ? [action] : [])),
  );
  const recalled = answers.filter(({ rating }) => rating !== "again").length;
  const spentMs = answers.reduce((sum, { durationMs }) => sum + durationMs, 0);
  const isCut = queue.cards.length > 0;
  const hasCards = isCut || queue.nextMs !== null || steps.length > 0;
  const isAtLimit = !isCut && (queue.held.has("new") || queue.held.has("review"));
  const holds = [...queue.held].filter((hold) => hold !== "new" || !queue.held.has("review"));
  const sentences = [
    answers.length > 0 &&
      `You gave ${plural(answers.length, "answer")}, and recalled ${recalled}, in ${spentMs < 60_000 ? "under a minute" : formatSpan(spentMs)}.`,
    ...(isCut ? ["More cards are due."] : holds.map((hold) => HOLDS[hold])),
    !isCut && describeWait(queue, today),
    (isCut || isAtLimit) && unsent > 0 && trouble && "More can be served once your answers have reached the server.",
    !hasCards &&
      "Answer a card in a lesson, add a course's cards, or bring your own. Each comes back just before you would forget it.",
  ];
  // The next round is built from what the server has, so the answers of this one must have arrived.
  const studyMore = (): void => {
    const next = { ...choice, more: pastLimits + MORE, day: today.day };
    if (next.more === choice.more && next.day === choice.day) router.refresh();
    else router.replace(reviewUrl(next));
  };
  const [course] = unmet;

  const actions = (
    <>
      {isCut && (
        <Button variant="primary" unavailable={unsent > 0} onClick={() => router.refresh()}>
          Keep going
        </Button>
      )}
      {isAtLimit && (
        <Button variant="primary" unavailable={unsent > 0} onClick={studyMore}>
          Study {MORE} more
        </Button>
      )}
      {course && !isAtLimit && !isCut && unsent === 0 && (
        <JoinButton courseId={course.id} variant={hasCards ? "plain" : "primary"}>
          Add {plural(course.cards, "card")} from {course.title}
        </JoinButton>
      )}
      {hasCards && (
        <ButtonLink href={reviewUrl({ ...choice, practise: "1", more: 0, day: 0 })}>Practise ahead</ButtonLink>
      )}
      {isAtLimit && <ButtonLink href="/settings">Change the limits</ButtonLink>}
      {hasCards ? (
        <ButtonLink href="/decks">See the decks</ButtonLink>
      ) : (
        <>
          <ButtonLink href="/decks/import">Import from Anki</ButtonLink>
          <ButtonLink href="/decks/edit">Write a card</ButtonLink>
        </>
      )}
    </>
  );
  return (
    <div ref={frame} tabIndex={-1}>
      <Notice
        title={steps.length > 0 || isCut || queue.held.has("review") ? "Done for now" : "Nothing is due"}
        actions={actions}
      >
        {sentences.filter(Boolean).join(" ")}
      </Notice>
    </div>
  );
}
