import type { ReactNode } from "react";
import { TEXT_LIMITS } from "@/engine/studio/limits";
import type { PartRow } from "@/operations/studio/outline-rows";
import type { DraftEdit } from "@/operations/studio/schemas";
import { Button } from "@/ui/kit/button";
import { Input } from "@/ui/kit/form";
import { Icon } from "@/ui/kit/icons";
import { type Editing, useEditing } from "./editing";

export const titleField = (title = ""): ReactNode => (
  <Input
    label="Title"
    name="title"
    required
    maxLength={TEXT_LIMITS.title}
    defaultValue={title}
    onFocus={({ target }) => target.select()}
  />
);

export const partOptions = (parts: PartRow[]): [string, string][] =>
  parts.map(({ key, title }) => [key, title?.replaceAll("`", "") ?? "Outside the parts"]);

/** Calls `work` with the part's current index. */
export function withPart({ draft, showError }: Editing, key: string | undefined, work: (at: number) => void): void {
  const at = draft.parts.findIndex((part) => part.key === key);
  if (at < 0) showError("That part has been removed, perhaps in another tab.");
  else work(at);
}

interface MoveProps {
  id: string;
  title: string;
  up?: DraftEdit;
  down?: DraftEdit;
}

export function MoveButtons({ id, title, ...moves }: MoveProps): ReactNode {
  const { edit } = useEditing();
  return (["up", "down"] as const).map((direction) => {
    const move = moves[direction];
    const buttonId = `${direction}-${id}`;
    return (
      <Button
        key={direction}
        id={buttonId}
        variant="quiet"
        aria-label={`Move ${direction}: ${title}`}
        unavailable={!move}
        onClick={() => move && edit(move, `Moved “${title}” ${direction}.`, buttonId)}
      >
        <Icon name={direction} />
      </Button>
    );
  });
}

export interface PartProps {
  parts: PartRow[];
  /** The part's index. */
  at: number;
}
