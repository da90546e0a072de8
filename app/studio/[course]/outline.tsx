"use client";

import type { ReactNode } from "react";
import { Actions, Aside, Section } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Select } from "@/ui/kit/form";
import { Icon } from "@/ui/kit/icons";
import styles from "./course.module.css";
import { useEditing } from "./editing";
import { LastChange } from "./last-change";
import { partOptions, titleField, withPart } from "./outline-controls";
import { Lesson } from "./outline-lesson";
import { PartHeading } from "./outline-part";

export function Outline(): ReactNode {
  const { openDialog, draft } = useEditing();
  const { parts } = draft;
  const addLesson = (part = parts.at(-1)?.key): void =>
    openDialog({
      title: "Add a lesson",
      verb: "Add",
      content: (
        <>
          {titleField()}
          {parts.length > 1 && <Select label="Part" name="part" options={partOptions(parts)} defaultValue={part} />}
        </>
      ),
      submit({ title = "", part: chosen = part }, editing) {
        const add = (at: number | null): void =>
          editing.edit({ kind: "add-lesson", title, part: at }, `Added “${title}”.`);
        if (chosen === undefined || editing.draft.parts.length === 0) add(null);
        else withPart(editing, chosen, add);
      },
    });
  const addPart = (): void =>
    openDialog({
      title: "Add a part",
      verb: "Add",
      content: titleField(),
      note: "A part groups lessons under a heading on the contents page.",
      submit: ({ title = "" }, { edit }) => edit({ kind: "add-part", title }, `Added the part “${title}”.`),
    });
  return (
    <Section title="Lessons">
      {parts.length === 0 && <Aside>There are no lessons. Add one to start writing.</Aside>}
      {parts.map((part, at) => (
        <div key={part.key} className={styles.part}>
          {part.title !== null && (
            <PartHeading parts={parts} at={at} title={part.title} onAddLesson={() => addLesson(part.key)} />
          )}
          {part.lessons.length === 0 ? (
            <Aside>No lessons yet. Add one, or move one here with its arrows.</Aside>
          ) : (
            <ol>
              {part.lessons.map((lesson, position) => (
                <Lesson key={lesson.handle} {...{ lesson, parts, at, position }} />
              ))}
            </ol>
          )}
        </div>
      ))}
      <Actions>
        <Button onClick={() => addLesson()}>
          <Icon name="plus" /> Add a lesson
        </Button>
        <Button onClick={addPart}>Add a part</Button>
      </Actions>
      <LastChange />
    </Section>
  );
}
