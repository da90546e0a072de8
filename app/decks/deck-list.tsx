"use client";

import { type ReactNode, useState } from "react";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { plural } from "@/engine/plural";
import { isOwnDeck } from "@/engine/review/card-keys";
import { browseUrl, courseUrl, reviewUrl, withQuery } from "@/engine/urls";
import type { DeckRow } from "@/operations/cards/deck-rows";
import type { DeckResult } from "@/operations/cards/operations";
import { Actions, Stack } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Input } from "@/ui/kit/form";
import { FormDialog } from "@/ui/kit/form-dialog";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Menu } from "@/ui/kit/menu";
import styles from "./decks.module.css";
import { ExportDialog } from "./export-dialog";
import { type Undoable, useUndoable } from "./use-undoable";

type OpenDialog = { kind: "create" | "export"; deck?: DeckRow } | { kind: "rename"; deck: DeckRow };

function describeDeletion(label: string, { cards = 0, moved = 0 }: DeckResult): string {
  const deleted =
    cards > 0 || moved === 0 ? `Deleted ${label}, with ${plural(cards, "card")}.` : `Deleted the deck ${label}.`;
  if (moved === 0) return deleted;
  return `${deleted} Moved ${plural(moved, cards > 0 ? "other card" : "card")} to the deck of ${moved === 1 ? "its sibling" : "a sibling"}.`;
}

export function DeckList({ rows }: { rows: DeckRow[] }): ReactNode {
  const { request, act, outcome } = useUndoable();
  const [dialog, setDialog] = useState<OpenDialog | null>(null);
  const close = (): void => {
    setDialog(null);
    request.setError("");
  };
  const saveName = async ({ name = "" }: Record<string, string>): Promise<void> => {
    const deck = dialog?.deck;
    const describe = ({ unchanged, renamedTo }: DeckResult): string =>
      deck
        ? renamedTo
          ? ""
          : "Renamed the deck."
        : unchanged
          ? "There is a deck of that name already."
          : "Made the deck.";
    const done = await act(
      "POST /api/decks",
      { body: deck ? { kind: "rename", id: deck.id, from: deck.name, name } : { kind: "create", name } },
      describe,
    );
    if (!deck || !done?.renamedTo) return done ? close() : undefined;
    setDialog({ kind: "rename", deck: { ...deck, name: done.renamedTo } });
    request.setError(`This deck was renamed to ${done.renamedTo} elsewhere. Press Rename again to use your name.`);
  };
  return (
    <Stack>
      <Actions>
        <ButtonLink variant="primary" href="/decks/edit">
          <Icon name="plus" /> Add a card
        </ButtonLink>
        <ButtonLink href="/decks/cards">Browse</ButtonLink>
        <ButtonLink href="/decks/import">Import</ButtonLink>
        <Button onClick={() => setDialog({ kind: "export" })}>Export</Button>
        <Button onClick={() => setDialog({ kind: "create" })}>New deck</Button>
      </Actions>
      {!dialog && outcome}
      <ul className={styles.decks}>
        {rows.map((row) => (
          <Deck key={row.id} row={row} depth={0} act={act} ask={setDialog} />
        ))}
      </ul>
      {dialog?.kind === "export" && <ExportDialog deck={dialog.deck?.name} onClose={close} />}
      {dialog && dialog.kind !== "export" && (
        <FormDialog
          title={dialog.deck ? "Rename the deck" : "New deck"}
          verb={dialog.deck ? "Rename" : "Create"}
          {...request}
          onSubmit={saveName}
          onClose={close}
        >
          <Input
            label="Name"
            name="name"
            required
            maxLength={NOTE_LIMITS.deckCharacters}
            defaultValue={dialog.deck?.name}
            hint="Ruby::Blocks puts Blocks inside Ruby."
          />
        </FormDialog>
      )}
    </Stack>
  );
}

const OPEN_AT_FIRST = 8;

function Deck({
  row,
  depth,
  act,
  ask,
}: {
  row: DeckRow;
  depth: number;
  act: Undoable["act"];
  ask(dialog: OpenDialog): void;
}): ReactNode {
  const { id, lesson, name, label, counts, total, unstarted, children } = row;
  const isOwn = isOwnDeck(id);
  const [isOpen, setOpen] = useState(isOwn && depth < 2 && children.length <= OPEN_AT_FIRST);
  const Name = depth === 0 ? "h2" : "p";
  return (
    <li>
      <div className={styles.deck} data-depth={Math.min(depth, 3)}>
        <div className={styles.name}>
          {children.length > 0 ? (
            <Button
              variant="quiet"
              aria-expanded={isOpen}
              aria-label={`${isOwn ? "Decks" : "Lessons"} in ${label}`}
              onClick={() => setOpen(!isOpen)}
            >
              <Icon name="down" />
            </Button>
          ) : (
            <span />
          )}
          <Name>{isOwn ? label : <InlineCode text={label} />}</Name>
          <small>
            {isOwn || total === 0 ? plural(total, "card") : `${plural(total, "card")}, ${total - unstarted} started`}
          </small>
        </div>
        <dl>
          {(
            [
              ["New", counts.new],
              ["Learning", counts.learning],
              ["Due", counts.review],
            ] as const
          ).map(([term, count]) => (
            <div key={term} data-none={count === 0 || undefined}>
              <dt>{term}</dt>
              <dd>{count}</dd>
            </div>
          ))}
        </dl>
        <ButtonLink
          href={total > 0 || !isOwn ? reviewUrl({ deck: id, lesson }) : withQuery("/decks/edit", { deck: name })}
        >
          {total > 0 || !isOwn ? "Study" : "Add"}
        </ButtonLink>
        <Menu label={`More for ${label}`}>
          <Link href={reviewUrl({ deck: id, lesson, practise: "1" })}>Practise ahead</Link>
          {!lesson && <Link href={browseUrl({ deck: id })}>Browse its cards</Link>}
          {!isOwn && <Link href={courseUrl(id)}>Open the course</Link>}
          {!isOwn && !lesson && unstarted > 0 && (
            <Button
              onClick={() =>
                act(
                  "POST /api/decks",
                  { body: { kind: "join", courseId: id } },
                  ({ cards = 0 }) => `${plural(cards, "card")} joined your schedule.`,
                )
              }
            >
              Add all its cards
            </Button>
          )}
          {!lesson && total > unstarted && <Button onClick={() => ask({ kind: "export", deck: row })}>Export</Button>}
          {isOwn && (
            <>
              <Link href={withQuery("/decks/edit", { deck: name })}>Add a card</Link>
              <Button onClick={() => ask({ kind: "rename", deck: row })}>Rename</Button>
              <Button
                onClick={() =>
                  act("POST /api/decks", { body: { kind: "delete", id } }, (done) => describeDeletion(label, done))
                }
              >
                Delete
              </Button>
            </>
          )}
        </Menu>
      </div>
      {isOpen && children.length > 0 && (
        <ul>
          {children.map((child) => (
            <Deck key={child.lesson ?? child.id} row={child} depth={depth + 1} act={act} ask={ask} />
          ))}
        </ul>
      )}
    </li>
  );
}
