import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentService, syntaxHighlighting } from "@codemirror/language";
import { Annotation, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { highlighter, rubyLanguage } from "@/engine/highlight/ruby-mode";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import { highlightNow } from "./highlight-now";
import { indentationAfter } from "./indentation";
import { multilineInput } from "./multiline-input";

export interface LineMark {
  /** In an answer of several files. By default it is the main one. */
  file?: string;
  line: number;
  kind: "error" | "note";
}

interface EditorOptions {
  parent: HTMLElement;
  text: string;
  selection: { anchor: number; head: number } | null;
  label: string;
  numbered: boolean;
  onChange(text: string): void;
  onSubmit(): void;
  onTooLong(): void;
}

export interface Editor {
  /** Adds one step to the undo history. */
  setText(text: string): void;
  mark(marks: LineMark[]): void;
  destroy(): void;
}

const externalChange = Annotation.define<true>();
const setMarks = StateEffect.define<LineMark[]>();

/** Marks refer to the code that was run, so typing clears them. */
const lineMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const wanted = effects.find((effect) => effect.is(setMarks))?.value as LineMark[] | undefined;
    if (!wanted) return docChanged ? Decoration.none : marks;
    const inside = wanted.filter(({ line }) => line >= 1 && line <= newDoc.lines);
    return Decoration.set(
      inside.map(({ line, kind }) => Decoration.line({ class: `cm-${kind}-line` }).range(newDoc.line(line).from)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

const rubyIndentation = indentService.of((context, position) => {
  const line = context.lineAt(position, 1);
  let above =
    context.simulatedBreak === position ? context.lineAt(position, -1) : context.lineAt(Math.max(line.from - 1, 0), -1);
  while (above.text.trim() === "" && above.from > 0) above = context.lineAt(above.from - 1, -1);
  return line.from === 0 ? 0 : indentationAfter(above.text, context.textAfterPos(line.from, 1));
});

/** Tab is left to the browser, so that it always moves the focus. Mod-] and Mod-[ indent. */
export function createEditor({
  parent,
  text,
  selection,
  label,
  numbered,
  onChange,
  onSubmit,
  onTooLong,
}: EditorOptions): Editor {
  const submit = (): boolean => {
    onSubmit();
    return true;
  };
  const clamp = (offset: number): number => Math.min(offset, text.length);
  const view = new EditorView({
    parent,
    doc: text,
    selection: selection ? { anchor: clamp(selection.anchor), head: clamp(selection.head) } : undefined,
    extensions: [
      numbered ? lineNumbers() : [],
      rubyLanguage,
      rubyIndentation,
      syntaxHighlighting(highlighter),
      highlightSpecialChars(),
      history(),
      multilineInput,
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      lineMarks,
      keymap.of([
        { key: "Mod-Enter", run: submit },
        { key: "Ctrl-Enter", run: submit },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorState.changeFilter.of(({ newDoc }) => {
        const fits = newDoc.length <= CHANGE_LIMITS.answerCharacters;
        if (!fits) onTooLong();
        return fits;
      }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((transaction) => transaction.annotation(externalChange)))
          onChange(state.doc.toString());
      }),
    ],
  });
  highlightNow(view);
  if (selection) view.focus();

  return {
    setText(next) {
      const current = view.state.doc.toString();
      if (next !== current)
        view.dispatch({
          changes: smallestChange(current, next),
          annotations: [externalChange.of(true), isolateHistory.of("full")],
        });
    },
    mark: (marks) => view.dispatch({ effects: setMarks.of(marks) }),
    destroy: () => view.destroy(),
  };
}

/** Diffs line by line where possible, so that the cursor stays where it was. */
function smallestChange(current: string, next: string): { from: number; to: number; insert: string }[] {
  const before = current.split("\n");
  const after = next.split("\n");
  if (before.length !== after.length) return [{ from: 0, to: current.length, insert: next }];
  let start = 0;
  return before.flatMap((line, index) => {
    const replacement = after[index] ?? "";
    const from = start;
    start += line.length + 1;
    let shared = 0;
    while (shared < line.length && line[shared] === replacement[shared]) shared++;
    return line === replacement
      ? []
      : [{ from: from + shared, to: from + line.length, insert: replacement.slice(shared) }];
  });
}
