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

/** Gives `work` the position that the part has now. */
export function withPart({ draft, refuse }: Editing, key: string | undefined, work: (at: number) => void): void {
  const at = draft.parts.findIndex((part) => part.key === key);
  if (at < 0) refuse("That part has been removed, perhaps in another tab.");
  else work(at);
}

export const UNDO_NOTE = "You can undo this until your next change on this page.";

export function Arrows({
  id,
  title,
  up,
  down,
}: { id: string; title: string } & Record<"up" | "down", DraftEdit | null>): ReactNode {
  const { edit } = useEditing();
  return (["up", "down"] as const).map((way) => {
    const [move, buttonId] = [{ up, down }[way], `${way}-${id}`];
    return (
      <Button
        key={way}
        id={buttonId}
        variant="quiet"
        aria-label={`Move ${way}: ${title}`}
        unavailable={!move}
        onClick={() => move && edit(move, `Moved “${title}” ${way}.`, buttonId)}
      >
        <Icon name={way} />
      </Button>
    );
  });
}

export interface Place {
  parts: PartRow[];
  /** The part's position. */
  at: number;
}
