interface TextPiece {
  text: string;
  /** Null for prose. */
  language: string | null;
}

/** As in Markdown, a fence that is never closed runs to the end. */
const FENCE = /^ {0,3}(`{3,}(?!`)|~{3,}(?!~))([^`\n]*)\n([\s\S]*?)(?:^ {0,3}\1[`~]*[ \t]*$|(?![\s\S]))/gm;

/** Splits plain text at its code fences. A fence with no language is Ruby. */
export function splitFences(input: string): TextPiece[] {
  const text = input.replace(/\r\n?/g, "\n");
  const pieces: TextPiece[] = [];
  let offset = 0;
  const addProse = (end: number): void => {
    const prose = text.slice(offset, end).trim();
    if (prose) pieces.push({ text: prose, language: null });
  };
  for (const match of text.matchAll(FENCE)) {
    const [whole, , info = "", code = ""] = match;
    const [name = ""] = info.trim().toLowerCase().split(/\s/);
    addProse(match.index);
    pieces.push({ text: code.trimEnd(), language: name === "" || name === "rb" ? "ruby" : name });
    offset = match.index + whole.length;
  }
  addProse(text.length);
  return pieces;
}
