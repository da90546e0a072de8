import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { followRenames } from "@/engine/studio/renames";
import type { LessonRow } from "@/operations/studio/outline-rows";
import type { DraftEdit } from "@/operations/studio/schemas";
import { Aside, Badge } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Select } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Menu } from "@/ui/kit/menu";
import { editorUrl, previewUrl } from "../urls";
import styles from "./course.module.css";
import { type DraftState, UNDO_NOTE, useEditing } from "./editing";
import { MoveButtons, type PartProps, partOptions, titleField, withPart } from "./outline-controls";

type Props = PartProps & { lesson: LessonRow; position: number };

export function Lesson({ lesson, parts, at, position }: Props): ReactNode {
  const { courseId, openDialog, draft } = useEditing();
  const { handle, number, title, contents, problems } = lesson;
  const sizeOf = (part: number): number => parts[part]?.lessons.length ?? 0;
  const move = (part: number, to: number): DraftEdit => ({ kind: "move-lesson", lesson: handle, part, position: to });
  const up = position > 0 ? move(at, position - 1) : parts[at - 1] && move(at - 1, sizeOf(at - 1));
  const down = position + 1 < sizeOf(at) ? move(at, position + 1) : parts[at + 1] && move(at + 1, 0);
  const handleIn = ({ renames }: DraftState): string =>
    followRenames(renames, [], { handle, revision: draft.revision });
  const titleIn = (latest: DraftState): string =>
    latest.parts.flatMap(({ lessons }) => lessons).find((row) => row.handle === handleIn(latest))?.title ?? title;
  const rename = (): void =>
    openDialog({
      title: "Rename the lesson",
      verb: "Rename",
      content: titleField(title),
      savedValues: (latest) => ({ title: titleIn(latest) }),
      submit: ({ title = "" }, { edit, draft }) =>
        edit({ kind: "rename-lesson", lesson: handleIn(draft), title }, "Renamed the lesson."),
    });
  const moveToPart = (): void =>
    openDialog({
      title: "Move to another part",
      verb: "Move",
      content: <Select label="Part" name="part" options={partOptions(parts)} defaultValue={parts[at]?.key} />,
      submit: (values, latest) =>
        withPart(latest, values.part, (part) => {
          const lesson = handleIn(latest.draft);
          const position = latest.draft.parts[part]?.lessons.length ?? 0;
          latest.edit({ kind: "move-lesson", lesson, part, position }, `Moved “${title}”.`, `up-lesson-${lesson}`);
        }),
    });
  const remove = (): void =>
    openDialog({
      title: "Remove this lesson?",
      verb: "Remove",
      content: (
        <p>
          <InlineCode text={`“${title}” is removed from the draft, with all of its text.`} />
        </p>
      ),
      note: UNDO_NOTE,
      submit: (_values, { edit, draft }) =>
        edit({ kind: "remove-lesson", lesson: handleIn(draft) }, `Removed “${title}”.`),
    });
  return (
    <li className={styles.row}>
      <span className={styles.number}>{number}</span>
      <div>
        <Link href={editorUrl(courseId, handle)}>
          <InlineCode text={title} />
        </Link>
        <Aside>
          {contents} {problems > 0 && <Badge tone="caution">{plural(problems, "problem")}</Badge>}
        </Aside>
      </div>
      <MoveButtons id={`lesson-${handle}`} title={title} up={up} down={down} />
      <Menu label={`More for ${title}`}>
        <Link href={previewUrl(courseId, handle)}>Preview</Link>
        <Button onClick={rename}>Rename</Button>
        {parts.length > 1 && <Button onClick={moveToPart}>Move to another part</Button>}
        <Button onClick={remove}>Remove</Button>
      </Menu>
    </li>
  );
}
