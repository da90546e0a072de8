import { forceParsing } from "@codemirror/language";
import type { EditorView } from "@codemirror/view";

const MAX_CHARACTERS = 50_000;
const BUDGET_MS = 1000;

/** CodeMirror gives its first parse 20 ms. A slow device would draw the text plain, and redraw it a moment later. */
export function highlightNow(view: EditorView): void {
  forceParsing(view, Math.min(view.state.doc.length, MAX_CHARACTERS), BUDGET_MS);
}
