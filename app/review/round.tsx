"use client";

import { type ReactNode, useState } from "react";
import { type CardInRound, withoutContent } from "@/engine/review/round";
import { HOLD_REASONS } from "@/engine/review/round-summary";
import type { SavedNote } from "@/operations/cards/editor";
import type { RoundCard } from "@/operations/review/round-cards";
import type { ResultOf } from "@/operations/types";
import { HistoryDialog } from "@/ui/cards/history";
import { outcomesNow } from "@/ui/cards/rating";
import { useRouter } from "@/ui/client/navigation";
import { Actions } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { InlineCode } from "@/ui/kit/inline-code";
import { EditDialog } from "@/ui/note-editor/edit-dialog";
import styles from "./review.module.css";
import { ReviewCard } from "./review-card";
import { RoundEnd } from "./round-end";
import { useKeys } from "./use-keys";
import { useRound } from "./use-round";

type Props = Omit<ResultOf<"GET /api/review">, "nowMs">;

/** Null if the edit removed the card. If the new content was not returned, the card waits for the next round. */
function afterEdit(card: RoundCard | CardInRound, saved: SavedNote | undefined): RoundCard | CardInRound | null {
  if (!saved) return card;
  if (!saved.keys.includes(card.key)) return null;
  const note = saved.cards[card.key];
  return note && "content" in card ? { ...card, content: { note } } : withoutContent(card);
}

export function Round({
  title,
  cards,
  unloaded,
  days,
  isTruncated,
  unstarted,
  settings,
  query,
  isInClass,
}: Props): ReactNode {
  const router = useRouter();
  /** By id, the notes that were edited here. */
  const [edited, setEdited] = useState(new Map<string | null, SavedNote>());
  const [dialog, setDialog] = useState<"history" | { noteId: string } | null>(null);
  const current = [...cards, ...unloaded].flatMap((card) => afterEdit(card, edited.get(card.noteId)) ?? []);
  const round = useRound(current, days, settings, query);
  const card = round?.card;
  const noteId = card?.noteId;
  // Explains, before the first answer, why the round has fewer cards than the deck.
  const hasBuriedSiblings = card && round.steps.length === 0 && round.queue.held.has("sibling");

  const tools: [name: string, key: string, action: (() => void) | undefined][] = [
    ["Undo", "u", round?.undoable ? round.undo : undefined],
    ["Edit", "e", noteId ? () => setDialog({ noteId }) : undefined],
    ["Bury", "-", card && (() => round.act("bury"))],
    ["Suspend", "@", card && (() => round.act("suspend"))],
    ["History", "i", card && (() => setDialog("history"))],
  ];
  useKeys((event) => tools.find(([, key]) => key === event.key.toLowerCase())?.[2]);

  return (
    <>
      <header className={styles.header}>
        <h1>
          <InlineCode text={title} />
        </h1>
        {card && (
          <p className={styles.counts}>
            <span>
              <strong>{round.queue.counts.new}</strong> new
            </span>{" "}
            <span>
              <strong>{round.queue.counts.learning}</strong> learning
            </span>{" "}
            <span>
              <strong>{round.queue.counts.review}</strong> to review{isTruncated && ", then more"}
            </span>
          </p>
        )}
      </header>
      {!round && <div className={styles.skeleton} />}
      {card && (
        <ReviewCard
          key={`${card.key}:${round.turn}`}
          card={card}
          isInClass={isInClass}
          outcomes={() => outcomesNow(card, settings, round.today.nowMs)}
          onRate={round.rate}
        />
      )}
      {round && !card && <RoundEnd round={round} unstarted={unstarted} query={query} />}
      {round && (
        <div className={styles.tools}>
          {tools
            .filter(([name, , action]) => action || (name === "Undo" && card))
            .map(([name, key, action]) => (
              <Button
                key={name}
                variant="quiet"
                aria-label={name}
                aria-keyshortcuts={key}
                unavailable={!action}
                onClick={action}
              >
                {name} <kbd className={styles.keys}>{key}</kbd>
              </Button>
            ))}
        </div>
      )}
      <p aria-live="polite" className={styles.message}>
        {round?.message || (hasBuriedSiblings && HOLD_REASONS.sibling)}
      </p>
      {card && dialog === "history" && (
        <HistoryDialog cardKey={card.key} onClose={() => setDialog(null)} onChanged={() => router.refresh()}>
          {card.status.schedule && (
            <Actions>
              <Button
                onClick={() => {
                  setDialog(null);
                  round.act("reset");
                }}
              >
                Reset to new
              </Button>
            </Actions>
          )}
        </HistoryDialog>
      )}
      {dialog && dialog !== "history" && (
        <EditDialog
          noteId={dialog.noteId}
          show={cards.filter((other) => other.noteId === dialog.noteId).map(({ key }) => key)}
          onClose={() => setDialog(null)}
          onSaved={(saved) => setEdited(new Map(edited).set(saved.id, saved))}
        />
      )}
    </>
  );
}
