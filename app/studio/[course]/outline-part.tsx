import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import type { DraftEdit } from "@/operations/studio/schemas";
import { Button } from "@/ui/kit/button";
import { InlineCode } from "@/ui/kit/inline-code";
import { Menu } from "@/ui/kit/menu";
import styles from "./course.module.css";
import { type Editing, UNDO_NOTE, useEditing } from "./editing";
import { MoveButtons, type PartProps, titleField, withPart } from "./outline-controls";

interface Props extends PartProps {
  title: string;
  onAddLesson(): void;
}

export function PartHeading({ parts, at, title, onAddLesson }: Props): ReactNode {
  const editing = useEditing();
  const { openDialog } = editing;
  const { key = "", lessons = [] } = parts[at] ?? {};
  const moveTo = (to: number): DraftEdit | undefined => parts[to] && { kind: "move-part", part: at, to };
  const rename = (): void =>
    openDialog({
      title: "Rename the part",
      verb: "Rename",
      content: titleField(title),
      savedValues: (draft) => ({ title: draft.parts.find((part) => part.key === key)?.title ?? title }),
      submit: ({ title = "" }, latest) =>
        withPart(latest, key, (part) => latest.edit({ kind: "rename-part", part, title }, "Renamed the part.")),
    });
  const removeFrom = (latest: Editing): void =>
    withPart(latest, key, (part) => {
      const size = latest.draft.parts[part]?.lessons.length ?? 0;
      if (size > lessons.length)
        latest.showError("Another tab has put a lesson into this part. Cancel, and look at it first.");
      else latest.edit({ kind: "remove-part", part }, `Removed the part “${title}”.`);
    });
  const remove = (): void =>
    lessons.length === 0
      ? removeFrom(editing)
      : openDialog({
          title: "Remove this part?",
          verb: "Remove",
          content: (
            <p>
              <InlineCode text={`“${title}” is removed from the draft with its ${plural(lessons.length, "lesson")}.`} />
            </p>
          ),
          note: UNDO_NOTE,
          submit: (_values, latest) => removeFrom(latest),
        });
  return (
    <div className={styles.row}>
      <h3>
        <InlineCode text={title} />
      </h3>
      <MoveButtons id={`part-${key}`} title={title} up={moveTo(at - 1)} down={moveTo(at + 1)} />
      <Menu label={`More for the part ${title}`}>
        <Button onClick={onAddLesson}>Add a lesson here</Button>
        <Button onClick={rename}>Rename</Button>
        <Button onClick={remove}>Remove</Button>
      </Menu>
    </div>
  );
}
