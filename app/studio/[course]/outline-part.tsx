import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import type { DraftEdit } from "@/operations/studio/schemas";
import { Aside } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { InlineCode } from "@/ui/kit/inline-code";
import { Menu } from "@/ui/kit/menu";
import styles from "./course.module.css";
import { type Editing, useEditing } from "./editing";
import { Arrows, type Place, titleField, UNDO_NOTE, withPart } from "./outline-controls";

export function PartHeading({
  parts,
  at,
  title,
  onAddLesson,
}: Place & { title: string; onAddLesson(): void }): ReactNode {
  const editing = useEditing();
  const { ask } = editing;
  const { key = "", lessons = [] } = parts[at] ?? {};
  const moveTo = (to: number): DraftEdit | null => (parts[to] ? { kind: "move-part", part: at, to } : null);
  const rename = (): void =>
    ask({
      title: "Rename the part",
      verb: "Rename",
      fields: titleField(title),
      savedValues: (draft) => ({ title: draft.parts.find((part) => part.key === key)?.title ?? title }),
      submit: ({ title = "" }, latest) =>
        withPart(latest, key, (part) => latest.edit({ kind: "rename-part", part, title }, "Renamed the part.")),
    });
  const removeFrom = (latest: Editing): void =>
    withPart(latest, key, (part) => {
      const size = latest.draft.parts[part]?.lessons.length ?? 0;
      if (size > lessons.length)
        latest.refuse("Another tab has put a lesson into this part. Cancel, and look at it first.");
      else latest.edit({ kind: "remove-part", part }, `Removed the part “${title}”.`);
    });
  const remove = (): void =>
    lessons.length === 0
      ? removeFrom(editing)
      : ask({
          title: "Remove this part?",
          verb: "Remove",
          fields: (
            <>
              <p>
                <InlineCode text={`“${title}” goes from the draft with its ${plural(lessons.length, "lesson")}.`} />
              </p>
              <Aside>{UNDO_NOTE}</Aside>
            </>
          ),
          submit: (_values, latest) => removeFrom(latest),
        });
  return (
    <div className={styles.row}>
      <h3>
        <InlineCode text={title} />
      </h3>
      <Arrows id={`part-${key}`} title={title} up={moveTo(at - 1)} down={moveTo(at + 1)} />
      <Menu label={`More for the part ${title}`}>
        <Button onClick={onAddLesson}>Add a lesson here</Button>
        <Button onClick={rename}>Rename</Button>
        <Button onClick={remove}>Remove</Button>
      </Menu>
    </div>
  );
}
