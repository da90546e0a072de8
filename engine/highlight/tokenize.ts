import type { Language } from "@codemirror/language";
import { highlightCode } from "@lezer/highlight";
import { highlighter, rubyLanguage } from "./ruby-mode";
import type { Token } from "./token";

export function tokenize(source: string, { parser }: Language = rubyLanguage): Token[] {
  const tokens: Token[] = [];
  const add = (text: string, kind: string): void => {
    const last = tokens.at(-1);
    if (last?.[1] === kind) last[0] += text;
    else tokens.push([text, kind]);
  };
  highlightCode(source, parser.parse(source), highlighter, add, () => add("\n", ""));
  return tokens;
}

/** `tokenize` joins a line break to the plain text around it, so this cuts those tokens again. */
export function tokensByLine(tokens: Token[]): Token[][] {
  const lines: Token[][] = [[]];
  for (const [text, kind] of tokens) {
    for (const [index, piece] of text.split("\n").entries()) {
      if (index > 0) lines.push([]);
      if (piece) lines.at(-1)?.push([piece, kind]);
    }
  }
  return lines;
}
