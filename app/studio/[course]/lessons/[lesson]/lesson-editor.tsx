import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import type { Autosave } from "@/app/studio/unsaved/autosave";
import { COURSE_LIMITS } from "@/engine/course/schema";
import { formatBytes } from "@/engine/ruby/limits";
import styles from "./lesson-editor.module.css";
import { createMdxEditor, type MdxEditor } from "./mdx-editor";

interface Props {
  autosave: Autosave;
  firstLine: number | null;
  onOpen(editor: MdxEditor): void;
  onLine(line: number): void;
  onPictures(files: File[]): void;
  /** Called with an empty message at the next edit. */
  onError(message: string): void;
}

const TOO_LONG = `That would make the lesson larger than ${formatBytes(COURSE_LIMITS.lessonBytes)}, the limit. Split it.`;

/** CodeMirror, kept in sync with the autosave's text. */
export function LessonEditor({ autosave, firstLine, onOpen, onLine, onPictures, onError }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const handlePictures = useEffectEvent(onPictures);
  const open = useEffectEvent((parent: HTMLElement) => {
    const editor = createMdxEditor(parent, autosave.state.text, {
      onChange(text) {
        onError("");
        autosave.setText(text);
      },
      onLine,
      onSave: () => autosave.flush(),
      onPictures: (files) => handlePictures(files),
      onTooLong: () => onError(TOO_LONG),
    });
    if (firstLine) editor.goTo(firstLine);
    onOpen(editor);
    return editor;
  });

  useEffect(() => {
    if (!host.current) return;
    const editor = open(host.current);
    // This bypasses React's state, which may be a keystroke behind the editor.
    const unsubscribe = autosave.subscribe(() => editor.setText(autosave.state.text));
    return () => {
      unsubscribe();
      editor.destroy();
    };
  }, [autosave]);

  return <div ref={host} className={styles.editor} />;
}
