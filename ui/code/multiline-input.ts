import { EditorView } from "@codemirror/view";

/**
 * Dictation and text expanders insert several lines as one input. Left to the browser, that makes CodeMirror read the
 * whole text back from the DOM, which drops a line break where part of a long text is not drawn.
 */
export const multilineInput = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable, isComposing }, view) {
    const { isCollapsed, anchorNode, anchorOffset = 0 } = getSelection() ?? {};
    const isAtCursor = isCollapsed && anchorNode && view.state.selection.main.empty;
    if (inputType !== "insertText" || !data?.includes("\n") || !cancelable || isComposing || !isAtCursor) return false;
    const from = view.posAtDOM(anchorNode, anchorOffset);
    const insert = view.state.toText(data);
    const selection = { anchor: from + insert.length };
    view.dispatch({ changes: { from, insert }, selection, userEvent: "input", scrollIntoView: true });
    return true;
  },
});
