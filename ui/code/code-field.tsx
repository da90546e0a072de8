"use client";

import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { type Token, textOf } from "@/engine/highlight/token";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import styles from "./code-field.module.css";
import type { createEditor, Editor, LineMark } from "./editor";
import { Tokens } from "./tokens";

interface Props {
  label: string;
  /** The initial value, highlighted by the server. */
  tokens: Token[];
  value: string;
  marks: LineMark[];
  /** Numbers the lines, and loads the editor when the reader scrolls to it. */
  isFullEditor?: boolean;
  onChange(value: string): void;
  onSubmit(): void;
}

/** Highlighted code that can be typed in at once. CodeMirror replaces this fallback on demand. */
export function CodeField({ label, tokens, value, marks, isFullEditor = false, onChange, onSubmit }: Props): ReactNode {
  const [initial] = useState(() => ({ text: textOf(tokens), code: <Tokens tokens={tokens} /> }));
  const [loaded, setLoaded] = useState<{ createEditor: typeof createEditor } | null>(null);
  const [editor, setEditor] = useState<Editor | null>(null);
  const [isTooLong, setTooLong] = useState(false);
  const host = useRef<HTMLDivElement>(null);
  const fallback = useRef<HTMLDivElement>(null);

  // If the editor cannot be fetched, the fallback keeps working.
  const load = (): void => void import("./editor").then(setLoaded, () => {});
  // biome-ignore lint/performance/useDomNodeTextContent: only innerText counts the line breaks that typing makes
  const typedText = (): string => fallback.current?.innerText ?? initial.text;
  const requestEditor = useEffectEvent(load);
  const submit = useEffectEvent(onSubmit);
  const change = useEffectEvent((text: string) => {
    setTooLong(false);
    onChange(text);
  });

  const syncEarlyInput = useEffectEvent(() => {
    if (document.activeElement !== fallback.current) return;
    if (typedText() !== initial.text) onChange(typedText());
    load();
  });
  useEffect(() => syncEarlyInput(), []);

  useEffect(() => {
    if (!isFullEditor || !host.current) return;
    const observer = new IntersectionObserver(([entry]) => entry?.isIntersecting && scrollY > 0 && requestEditor());
    observer.observe(host.current);
    return () => observer.disconnect();
  }, [isFullEditor]);

  const open = useEffectEvent((create: typeof createEditor, parent: HTMLElement) =>
    create({
      parent,
      text: value,
      selection: selectionIn(fallback.current),
      label,
      numbered: isFullEditor,
      onChange: (text) => change(text),
      onSubmit: () => submit(),
      onTooLong: () => setTooLong(true),
    }),
  );
  useLayoutEffect(() => {
    if (!loaded || !host.current) return;
    const opened = open(loaded.createEditor, host.current);
    setEditor(opened);
    return () => opened.destroy();
  }, [loaded]);

  const showInFallback = useEffectEvent((text: string) => {
    if (!fallback.current || text === typedText() || (text === initial.text && fallback.current.textContent === text))
      return;
    fallback.current.textContent = text;
    load();
  });
  useLayoutEffect(() => (editor ? editor.setText(value) : showInFallback(value)), [editor, value]);

  useEffect(() => {
    if (editor) editor.mark(marks);
    else if (marks.length > 0) requestEditor();
  }, [editor, marks]);

  return (
    <div
      className={styles.field}
      data-numbered={isFullEditor || undefined}
      onPointerEnter={() => void import("./editor").catch(() => {})}
    >
      <div ref={host} />
      {!editor && (
        <div className={styles.fallback}>
          {isFullEditor && (
            <div aria-hidden="true" className={styles.numbers}>
              {value
                .split("\n")
                .map((_, line) => line + 1)
                .join("\n")}
            </div>
          )}
          {/* biome-ignore lint/a11y/useSemanticElements: a textarea cannot show colours */}
          <div
            ref={fallback}
            role="textbox"
            aria-label={label}
            aria-multiline="true"
            tabIndex={0}
            contentEditable="plaintext-only"
            suppressContentEditableWarning
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            className={styles.text}
            onFocus={load}
            onInput={() => onChange(typedText().slice(0, CHANGE_LIMITS.answerCharacters))}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
              event.preventDefault();
              onSubmit();
            }}
          >
            {initial.code}
          </div>
        </div>
      )}
      {isTooLong && (
        <p role="alert" className={styles.error}>
          That would be more than {CHANGE_LIMITS.answerCharacters.toLocaleString("en")} characters, the limit, so it was
          not put in. Paste less.
        </p>
      )}
    </div>
  );
}

/** Null unless the element has the focus. */
function selectionIn(element: HTMLElement | null): { anchor: number; head: number } | null {
  const selection = getSelection();
  if (!element || !selection || document.activeElement !== element) return null;
  const offsetOf = (node: Node | null, offset: number): number => {
    if (!node || !element.contains(node)) return 0;
    const range = new Range();
    range.setStart(element, 0);
    range.setEnd(node, offset);
    return range.toString().length + range.cloneContents().querySelectorAll("div").length;
  };
  return {
    anchor: offsetOf(selection.anchorNode, selection.anchorOffset),
    head: offsetOf(selection.focusNode, selection.focusOffset),
  };
}
