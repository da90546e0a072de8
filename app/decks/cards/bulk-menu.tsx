import { type ReactNode, useState } from "react";
import type { BulkAction, CardSearch } from "@/engine/decks/actions";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { plural } from "@/engine/plural";
import type { DeckResult } from "@/operations/cards/operations";
import { Button } from "@/ui/kit/button";
import { Input } from "@/ui/kit/form";
import { FormDialog } from "@/ui/kit/form-dialog";
import type { Undoable } from "../use-undoable";

type Kind = Exclude<BulkAction["kind"], "add">;

const LABELS: Record<Kind, [button: string, done: string, whyUnchanged: string]> = {
  move: ["Move", "Moved", "already in that deck"],
  tag: ["Tag", "Tagged", "already tagged with it"],
  untag: ["Untag", "Untagged", "without that tag"],
  suspend: ["Suspend", "Suspended", "already suspended"],
  unsuspend: ["Unsuspend", "Unsuspended", "not suspended"],
  bury: ["Bury", "Buried", "already buried"],
  unbury: ["Unbury", "Unburied", "not buried"],
  reset: ["Reset", "Reset", "already new"],
  delete: ["Delete", "Deleted", "already deleted"],
  restore: ["Bring back", "Brought back", "not deleted"],
};

function describe(
  kind: Kind,
  selected: number,
  { cards = 0, unchanged = 0, ofCourses = 0, deleted = 0 }: DeckResult,
): string {
  const [, done, whyUnchanged] = LABELS[kind];
  const were = (count: number): string => `${plural(count, "card")} ${count === 1 ? "was" : "were"}`;
  return [
    cards > 0 ? `${done} ${plural(cards, "card")}.` : "Nothing was changed.",
    cards > selected - unchanged - ofCourses - deleted && "A note's cards go together.",
    unchanged > 0 && `${were(unchanged)} ${whyUnchanged}.`,
    deleted > 0 && `${were(deleted)} deleted elsewhere.`,
    ofCourses > 0 && "A course's cards stay as their course has them, but can be suspended.",
  ]
    .filter(Boolean)
    .join(" ");
}

interface Props {
  cards: string[] | CardSearch;
  count: number;
  areDeleted: boolean;
  deckNames: string[];
  undoable: Undoable;
  onDone(): void;
}

export function BulkMenu({
  cards,
  count,
  areDeleted,
  deckNames,
  undoable: { act, request },
  onDone,
}: Props): ReactNode {
  const [dialog, setDialog] = useState<"move" | "tag" | "untag" | null>(null);
  const apply = async (kind: Kind, { deck = "", tags = "" }: Record<string, string> = {}): Promise<void> => {
    const action: BulkAction =
      kind === "move"
        ? { kind, deck }
        : kind === "tag" || kind === "untag"
          ? { kind, tags: tags.split(/\s+/) }
          : { kind };
    if (!(await act("POST /api/cards", { body: { cards, action } }, (result) => describe(kind, count, result)))) return;
    setDialog(null);
    onDone();
  };
  const kinds = (Object.keys(LABELS) as Kind[]).filter((kind) => (kind === "restore") === areDeleted);
  return (
    <>
      {kinds.map((kind) => (
        <Button
          key={kind}
          variant="quiet"
          unavailable={count === 0 || request.isBusy}
          onClick={() => (kind === "move" || kind === "tag" || kind === "untag" ? setDialog(kind) : apply(kind))}
        >
          {LABELS[kind][0]}
        </Button>
      ))}
      {dialog && (
        <FormDialog
          title={`${LABELS[dialog][0]} ${plural(count, "card")}`}
          verb={LABELS[dialog][0]}
          {...request}
          onSubmit={(values) => apply(dialog, values)}
          onClose={() => setDialog(null)}
        >
          {dialog === "move" ? (
            <Input
              label="To the deck"
              name="deck"
              required
              maxLength={NOTE_LIMITS.deckCharacters}
              suggestions={deckNames}
              hint="A new name makes a new deck."
            />
          ) : (
            <Input label="Tags" name="tags" required hint="Put a space between tags." />
          )}
        </FormDialog>
      )}
    </>
  );
}
