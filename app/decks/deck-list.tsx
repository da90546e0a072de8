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

const describeJoin = ({ cards = 0 }: DeckResult): string => `${plural(cards, "card")} joined your schedule.`;

function describeDeletion(label: string, { cards = 0, moved = 0 }: DeckResult): string {
  const deleted =
    cards > 0 || moved === 0 ? `Deleted ${label}, with ${plural(cards, "card")}.` : `Deleted the deck ${label}.`;
  if (moved === 0) return deleted;
  return `${deleted} Moved ${plural(moved, cards > 0 ? "other card" : "card")} to the deck of ${moved === 1 ? "its sibling" : "a sibling"}.`;
}

export function DeckList({ rows }: { rows: DeckRow[] }): ReactNode {
  const { request, act, toast } = useUndoable();
  const [dialog, setDialog] = useState<OpenDialog | null>(null);
  const close = (): void => {
    setDialog(null);
    request.setError("");
  };
  const create = async (name: string): Promise<void> => {
    const describe = ({ unchanged }: DeckResult): string =>
      unchanged ? "There is a deck of that name already." : "Made the deck.";
    if (await act("POST /api/decks", { body: { kind: "create", name } }, describe)) close();
  };
  const rename = async (deck: DeckRow, name: string): Promise<void> => {
    const body = { kind: "rename", id: deck.id, from: deck.name, name } as const;
    const result = await act("POST /api/decks", { body }, ({ renamedTo }) => (renamedTo ? "" : "Renamed the deck."));
    if (!result) return;
    if (!result.renamedTo) return close();
    setDialog({ kind: "rename", deck: { ...deck, name: result.renamedTo } });
    request.setError(`This deck was renamed to ${result.renamedTo} elsewhere. Press Rename again to use your name.`);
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
      {!dialog && toast}
      <ul className={styles.decks}>
        {rows.map((row) => (
          <Deck key={row.id} row={row} depth={0} act={act} openDialog={setDialog} />
        ))}
      </ul>
      {dialog?.kind === "export" && <ExportDialog deck={dialog.deck?.name} onClose={close} />}
      {dialog && dialog.kind !== "export" && (
        <FormDialog
          title={dialog.deck ? "Rename the deck" : "New deck"}
          verb={dialog.deck ? "Rename" : "Create"}
          {...request}
          onSubmit={({ name = "" }) => (dialog.deck ? rename(dialog.deck, name) : create(name))}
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

/** A deck with more children than this starts collapsed. */
const MAX_EXPANDED_CHILDREN = 8;
const COUNT_LABELS = { new: "New", learning: "Learning", review: "Due" };

interface DeckProps {
  row: DeckRow;
  depth: number;
  act: Undoable["act"];
  openDialog(dialog: OpenDialog): void;
}

function Deck({ row, depth, act, openDialog }: DeckProps): ReactNode {
  const { id, lesson, name, label, counts, total, unstarted, children } = row;
  const isOwn = isOwnDeck(id);
  const [isOpen, setOpen] = useState(isOwn && depth < 2 && children.length <= MAX_EXPANDED_CHILDREN);
  const isEmpty = isOwn && total === 0;
  const addUrl = withQuery("/decks/edit", { deck: name });
  const join = () => act("POST /api/decks", { body: { kind: "join", courseId: id } }, describeJoin);
  const remove = () =>
    act("POST /api/decks", { body: { kind: "delete", id } }, (result) => describeDeletion(label, result));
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
          {(["new", "learning", "review"] as const).map((kind) => (
            <div key={kind} data-none={counts[kind] === 0 || undefined}>
              <dt>{COUNT_LABELS[kind]}</dt>
              <dd>{counts[kind]}</dd>
            </div>
          ))}
        </dl>
        <ButtonLink href={isEmpty ? addUrl : reviewUrl({ deck: id, lesson })}>{isEmpty ? "Add" : "Study"}</ButtonLink>
        <Menu label={`More for ${label}`}>
          <Link href={reviewUrl({ deck: id, lesson, practise: "1" })}>Practise ahead</Link>
          {!lesson && <Link href={browseUrl({ deck: id })}>Browse its cards</Link>}
          {!isOwn && <Link href={courseUrl(id)}>Open the course</Link>}
          {!isOwn && !lesson && unstarted > 0 && <Button onClick={join}>Add all its cards</Button>}
          {!lesson && total > unstarted && (
            <Button onClick={() => openDialog({ kind: "export", deck: row })}>Export</Button>
          )}
          {isOwn && (
            <>
              <Link href={addUrl}>Add a card</Link>
              <Button onClick={() => openDialog({ kind: "rename", deck: row })}>Rename</Button>
              <Button onClick={remove}>Delete</Button>
            </>
          )}
        </Menu>
      </div>
      {isOpen && children.length > 0 && (
        <ul>
          {children.map((child) => (
            <Deck key={child.lesson ?? child.id} row={child} depth={depth + 1} act={act} openDialog={openDialog} />
          ))}
        </ul>
      )}
    </li>
  );
}
