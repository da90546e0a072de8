import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorSelection, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";
import type { Problem } from "@/engine/course/model";
import { COURSE_LIMITS } from "@/engine/course/schema";
import { highlighter } from "@/engine/highlight/ruby-mode";
import { type Insertable, placeInsertion } from "@/engine/studio/insertion";
import { highlightNow } from "@/ui/code/highlight-now";
import { multilineInput } from "@/ui/code/multiline-input";
import { splitCodeSpans } from "@/ui/kit/code-spans";
import { mdxLanguage } from "./mdx-language";

interface MdxEditorEvents {
  onChange(text: string): void;
  onLine(line: number): void;
  onSave(): void;
  onPictures(files: File[]): void;
  onTooLong(): void;
}

export interface MdxEditor {
  /** Counts as one step in the undo history. */
  setText(text: string): void;
  /** Inserts at the cursor, or at the end if none was placed yet. Returns false if the snippet cannot go there. */
  insert(snippet: Insertable): boolean;
  showProblems(problems: Problem[], warnings: Problem[]): void;
  goTo(line: number): void;
  focus(): void;
  destroy(): void;
}

const fromOutside = Annotation.define<true>();

const proseHighlighter = tagHighlighter([
  { tag: tags.heading, class: "cm-heading" },
  { tag: tags.strong, class: "cm-strong" },
  { tag: tags.emphasis, class: "cm-emphasis" },
  { tag: [tags.monospace, tags.url, tags.attributeName], class: "name" },
  { tag: tags.labelName, class: "symbol" },
  { tag: [tags.processingInstruction, tags.contentSeparator, tags.angleBracket], class: "comment" },
]);

/** `InlineCode` for a tooltip, which React does not render. */
function withCode(message: string): HTMLElement {
  const element = document.createElement("span");
  for (const [at, textContent] of splitCodeSpans(message).entries())
    element.append(at % 2 ? Object.assign(document.createElement("code"), { textContent }) : textContent);
  return element;
}

/** The Tab key is not bound, so that it always moves the focus. */
export function createMdxEditor(parent: HTMLElement, text: string, events: MdxEditorEvents): MdxEditor {
  const handlePictures = (data: DataTransfer | null): boolean => {
    const files = [...(data?.files ?? [])].filter(({ type }) => type.startsWith("image/"));
    // A word processor puts a picture of the copied text beside the text itself.
    if (files.length === 0 || data?.getData("text/rtf")) return false;
    events.onPictures(files);
    return true;
  };
  const save = (): boolean => {
    events.onSave();
    return true;
  };
  let hasCursor = false;
  const view = new EditorView({
    parent,
    doc: text,
    extensions: [
      lintGutter(),
      lineNumbers(),
      EditorView.lineWrapping,
      mdxLanguage,
      syntaxHighlighting(highlighter),
      syntaxHighlighting(proseHighlighter),
      highlightSpecialChars(),
      history(),
      multilineInput,
      keymap.of([{ key: "Mod-s", run: save }, { key: "F8", run: nextDiagnostic }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Lesson text", tabindex: "0" }),
      EditorView.domEventHandlers({
        paste: ({ clipboardData }) => handlePictures(clipboardData),
        drop({ dataTransfer, clientX, clientY }) {
          if (dataTransfer?.files.length)
            view.dispatch({ selection: { anchor: view.posAtCoords({ x: clientX, y: clientY }, false) } });
          return handlePictures(dataTransfer);
        },
      }),
      EditorState.changeFilter.of(({ newDoc }) => {
        const fits = newDoc.length <= COURSE_LIMITS.lessonBytes;
        if (!fits) events.onTooLong();
        return fits;
      }),
      EditorView.updateListener.of(({ docChanged, selectionSet, focusChanged, transactions, state }) => {
        hasCursor ||= selectionSet || focusChanged;
        if (transactions.some((transaction) => transaction.annotation(fromOutside))) return;
        if (docChanged) events.onChange(state.doc.toString());
        if (docChanged || selectionSet) events.onLine(state.doc.lineAt(state.selection.main.head).number);
      }),
    ],
  });
  highlightNow(view);
  // Line numbers are at estimated positions until the first measurement.
  view.requestMeasure({
    read() {},
    write: () => requestAnimationFrame(() => parent.toggleAttribute("data-measured", true)),
  });
  const lineAt = (line: number): ReturnType<typeof view.state.doc.line> =>
    view.state.doc.line(Math.max(1, Math.min(Math.floor(line), view.state.doc.lines)));

  return {
    setText(next) {
      const current = view.state.doc.toString();
      if (next === current) return;
      let from = 0;
      while (from < current.length && current[from] === next[from]) from++;
      // The cursor stays where it is, unless it lies between the first difference and the last.
      let tail = 0;
      while (tail < Math.min(current.length, next.length) - from && current.at(-1 - tail) === next.at(-1 - tail))
        tail++;
      view.dispatch({
        changes: { from, to: current.length - tail, insert: next.slice(from, next.length - tail) },
        annotations: [fromOutside.of(true), isolateHistory.of("full")],
      });
    },
    insert(snippet) {
      const selected = hasCursor ? view.state.selection.main : EditorSelection.cursor(view.state.doc.length);
      const insertion = placeInsertion(view.state.doc.toString(), selected, snippet);
      if (!insertion) return false;
      const { from, to, text: insert, selection: placeholder } = insertion;
      view.dispatch({ changes: { from, to, insert }, annotations: isolateHistory.of("full") });
      const last = view.state.doc.length;
      const selection = { anchor: Math.min(placeholder.from, last), head: Math.min(placeholder.to, last) };
      view.dispatch({ selection, effects: EditorView.scrollIntoView(selection.anchor, { y: "center" }) });
      view.focus();
      return true;
    },
    showProblems(problems, warnings) {
      const marks = (found: Problem[], severity: Diagnostic["severity"]): Diagnostic[] =>
        found.map(({ line, message }) => {
          const { from, to } = lineAt(line);
          return { from, to, message, severity, renderMessage: () => withCode(message) };
        });
      view.dispatch(setDiagnostics(view.state, [...marks(problems, "error"), ...marks(warnings, "warning")]));
    },
    goTo(line) {
      const anchor = lineAt(line).to;
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      view.focus();
    },
    focus: () => view.focus(),
    destroy: () => view.destroy(),
  };
}
