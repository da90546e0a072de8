import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { plural } from "@/engine/plural";
import { summarize } from "@/engine/review/round-summary";
import type { StudyQuery } from "@/engine/review/study-query";
import { reviewUrl } from "@/engine/urls";
import type { Study } from "@/operations/review/study";
import { JoinButton } from "@/ui/cards/join-button";
import { useOutbox } from "@/ui/client/use-outbox";
import { Button } from "@/ui/kit/button";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import type { RoundState } from "./use-round";

const MORE = 10;

interface Props extends Pick<Study, "unstarted"> {
  round: RoundState;
  query: StudyQuery;
}

export function RoundEnd({ round, unstarted, query }: Props): ReactNode {
  const router = useRouter();
  const { unsent, error } = useOutbox();
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => frame.current?.focus({ preventScroll: true }), []);

  const { title, text, hasMore, isAtLimit, hasCards } = summarize(round, round.steps, unsent > 0 && error !== null);
  // The next round is built from what the server has, so its buttons wait until this round's answers are stored.
  const studyMore = (): void => {
    const next = { ...query, more: round.pastLimits + MORE, day: round.today.day };
    if (next.more === query.more && next.day === query.day) router.refresh();
    else router.replace(reviewUrl(next));
  };
  const [course] = unstarted;

  const actions = (
    <>
      {hasMore && (
        <Button variant="primary" unavailable={unsent > 0} onClick={() => router.refresh()}>
          Keep going
        </Button>
      )}
      {isAtLimit && (
        <Button variant="primary" unavailable={unsent > 0} onClick={studyMore}>
          Study {MORE} more
        </Button>
      )}
      {course && !isAtLimit && !hasMore && unsent === 0 && (
        <JoinButton courseId={course.id} variant={hasCards ? "plain" : "primary"}>
          Add {plural(course.cards, "card")} from {course.title}
        </JoinButton>
      )}
      {hasCards && (
        <ButtonLink href={reviewUrl({ ...query, practise: "1", more: 0, day: 0 })}>Practise ahead</ButtonLink>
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
      <Notice title={title} actions={actions}>
        {text}
      </Notice>
    </div>
  );
}
