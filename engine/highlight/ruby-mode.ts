import { StreamLanguage, type StringStream } from "@codemirror/language";
import { ruby } from "@codemirror/legacy-modes/mode/ruby";
import { Tag, tagHighlighter, tags } from "@lezer/highlight";

const claim = Tag.define();

/** The class names of app/styles/code.css. */
export const highlighter = tagHighlighter([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.string, class: "string" },
  { tag: [tags.atom, tags.number, tags.bool], class: "symbol" },
  { tag: [tags.tagName, tags.typeName, tags.className], class: "constant" },
  { tag: [tags.definition(tags.variableName), tags.special(tags.variableName)], class: "name" },
  { tag: tags.comment, class: "comment" },
  { tag: claim, class: "claim" },
]);

/** The part of the stock mode's state that the corrections need. */
interface StockState {
  tokenize: unknown[];
  lastTok: string | null;
}

interface State {
  stock: StockState;
  /** The terminators of the heredocs whose bodies start on the next line, or have started. */
  heredocs: string[];
}

const before = (stream: StringStream): string => stream.string.slice(0, stream.pos);

/** Fixes tokens that CodeMirror's Ruby mode gets wrong and lessons use often. Undefined defers to that mode. */
function correction(stream: StringStream, state: State): string | null | undefined {
  if (stream.match(/^#\s*(=>|raises\s+[A-Z]).*/)) return "claim";
  if (
    /\bdef\s+([\w@]+\.)?$/.test(before(stream)) &&
    stream.match(/^([a-z_]\w*\b(?!\.)([?!]|=(?=\())?|\[\]=?|[-+*/%<>=!~^&|]+@?)/)
  )
    return "def";
  if (stream.match(/^[A-Z]\w*(?=::)/)) return "tag";
  if (stream.match(/^(::|\? |% |: )/)) return null;
  if (/::$/.test(before(stream)) && stream.match(/^[A-Z]\w*/)) return "tag";
  if (stream.match(/^@@?\w+/)) return "variableName.special";
  const heredoc = stream.match(/^<<(?:[-~](["'`]?)(\w+)\1|(["'`]?)([A-Z_]+)\3)/);
  if (!heredoc || heredoc === true) return undefined;
  state.heredocs = [...state.heredocs, heredoc[2] ?? heredoc[4] ?? ""];
  return "string";
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol() && state.heredocs.length > 0) {
    if (stream.string.trim() === state.heredocs[0]) state.heredocs = state.heredocs.slice(1);
    stream.skipToEnd();
    return "string";
  }
  const corrected = state.stock.tokenize.length === 1 ? correction(stream, state) : undefined;
  if (corrected === undefined) return ruby.token(stream, state.stock);
  state.stock.lastTok = null;
  return corrected;
}

/** The server and the editor share this tokenizer, so that colors do not change when editing starts. */
export const rubyLanguage = StreamLanguage.define<State>({
  name: "ruby",
  startState: (unit) => ({ stock: ruby.startState?.(unit) as StockState, heredocs: [] }),
  copyState: (state) => ({ ...state, stock: { ...state.stock, tokenize: [...state.stock.tokenize] } }),
  token,
  tokenTable: { claim },
  languageData: {
    commentTokens: { line: "#" },
    indentOnInput: /^\s*(end\w?|else|elsif |when |in |rescue|ensure|[}\])])$/,
  },
});
