import { type ReactNode, useEffect, useRef } from "react";
import { plural } from "@/engine/plural";
import { summarize } from "@/engine/review/round-summary";
import type { StudyQuery } from "@/engine/review/study-query";
import { reviewUrl } from "@/engine/urls";
import type { Study } from "@/operations/review/study";
import { BackupReminder } from "@/ui/backup/backup-reminder";
import { useRouter } from "@/ui/client/navigation";
import { useOutbox } from "@/ui/client/use-outbox";
import { useRequest } from "@/ui/client/use-request";
import { StatusMessage } from "@/ui/kit/blocks";
import { Button, type ButtonVariant } from "@/ui/kit/button";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { isKeptOffline } from "@/ui/offline/choice";
import type { RoundState } from "./use-round";

const EXTRA_CARDS = 10;

interface Props extends Pick<Study, "unstarted"> {
  round: RoundState;
  query: StudyQuery;
}

export function RoundEnd({ round, unstarted, query }: Props): ReactNode {
  const router = useRouter();
  const { unsent, error } = useOutbox();
  const container = useRef<HTMLDivElement>(null);
  useEffect(() => container.current?.focus({ preventScroll: true }), []);

  // Offline, the copy builds the next round from the outbox too.
  const isWaiting = unsent > 0 && !(error?.kind === "offline" && isKeptOffline());
  const { title, text, hasMore, isAtLimit, hasCards } = summarize(round, round.steps, isWaiting && error !== null);
  // The next round is built from what the server has, so its buttons wait until this round's answers are stored.
  const studyMore = (): void => {
    const next = { ...query, more: round.pastLimits + EXTRA_CARDS, day: round.today.day };
    if (next.more === query.more && next.day === query.day) router.refresh();
    else router.replaceQuery(reviewUrl(next));
  };
  const [course] = unstarted;

  const actions = (
    <>
      {hasMore && (
        <Button variant="primary" unavailable={isWaiting} onClick={() => router.refresh()}>
          Keep going
        </Button>
      )}
      {isAtLimit && (
        <Button variant="primary" unavailable={isWaiting} onClick={studyMore}>
          Study {EXTRA_CARDS} more
        </Button>
      )}
      {course && !isAtLimit && !hasMore && unsent === 0 && (
        <JoinButton course={course} variant={hasCards ? "plain" : "primary"} />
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
    <div ref={container} tabIndex={-1}>
      <Notice title={title} actions={actions}>
        {text}
      </Notice>
      <BackupReminder />
    </div>
  );
}

/** Adds all of a course's cards to the schedule at once. */
function JoinButton({ course, variant }: { course: Study["unstarted"][number]; variant: ButtonVariant }): ReactNode {
  const router = useRouter();
  const { send, isBusy, error } = useRequest();
  const join = async (): Promise<void> => {
    if (await send("POST /api/decks", { body: { kind: "join", courseId: course.id } })) router.refresh();
  };
  return (
    <>
      <Button variant={variant} unavailable={isBusy} onClick={join}>
        Add {plural(course.cards, "card")} from {course.title}
      </Button>
      <StatusMessage error={error} />
    </>
  );
}
