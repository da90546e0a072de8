import { codePointOf } from "../code-point";
import { lineIn } from "./line-in";
import type { RubyError } from "./observation";

/** A character in code, outside its strings and comments, that looks like ASCII or is invisible. Ruby reads it as a letter. */
export interface LookAlike {
  character: string;
  /** Named only if the answer may have several. */
  file?: string;
  line: number;
  column: number;
}

const INVISIBLE = /[\p{Zs}\p{Zl}\p{Zp}\p{Cf}\p{Default_Ignorable_Code_Point}\u0080-\u009f\u2800]/u;
const INVISIBLE_BUT_SPACE = new RegExp(`(?! )${INVISIBLE.source}`, "gu");
export const CURLY_QUOTE = /[“”„‟″«»‘’‚‛′´]/;
const DASH = /[\u2010-\u2015\u2212]/;
const FULL_WIDTH = /[\uff01-\uff5e]/;

/** Each of these could also be the name of a method in a DSL, so it is blamed only for an error about it. */
const SYMBOLS: Record<string, string> = {
  "…": "...",
  "×": "*",
  "∗": "*",
  "÷": "/",
  "∕": "/",
  "⁄": "/",
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
  "→": "->",
  "⇒": "=>",
  "∣": "|",
  "∶": ":",
  "˜": "~",
  ˆ: "^",
  "、": ",",
  "。": ".",
  "【": "[",
  "】": "]",
  "\u037e": ";",
};

/** Cyrillic and Greek letters, and the Latin letters that they look like, in the same order. */
const FOREIGN_LETTERS = "аеорсухіјѕАВЕКМНОРСТХοΑΒΕΗΙΚΜΝΟΡΤΧ";
const LATIN_LETTERS = "aeopcyxijsABEKMHOPCTXoABEHIKMNOPTX";

const NAMES: Record<string, string> = {
  "\u00a0": "a no-break space",
  "\u00ad": "a soft hyphen",
  "\u2002": "an en space",
  "\u2003": "an em space",
  "\u2009": "a thin space",
  "\u200b": "a zero-width space",
  "\u200c": "a zero-width non-joiner",
  "\u200d": "a zero-width joiner",
  "\u200e": "a left-to-right mark",
  "\u200f": "a right-to-left mark",
  "\u2028": "a line separator",
  "\u2029": "a paragraph separator",
  "\u202f": "a narrow no-break space",
  "\u2060": "a word joiner",
  "\u3000": "a full-width space",
  "\ufeff": "a byte-order mark",
  "\u2013": "an en dash",
  "\u2014": "an em dash",
  "\u2212": "a typographic minus sign",
};

/** Matches every look-alike. A foreign letter counts only beside a Latin one, as whole names in any script are fine. */
export const LOOK_ALIKE = new RegExp(
  [
    INVISIBLE_BUT_SPACE.source,
    CURLY_QUOTE.source,
    DASH.source,
    FULL_WIDTH.source,
    `[${Object.keys(SYMBOLS).join("")}]`,
    `(?<=[A-Za-z])[${FOREIGN_LETTERS}]|[${FOREIGN_LETTERS}](?=[A-Za-z])`,
  ].join("|"),
  "gu",
);

/** Whether nobody would type it into code on purpose. */
export function isAccidental({ character }: LookAlike): boolean {
  return !(character in SYMBOLS);
}

/** The look-alike that caused `error`, which Ruby reported at `line`. */
export function lookAlikeBehind(error: RubyError, line: number | null, found: LookAlike[]): LookAlike | undefined {
  const suspects = error.classes.includes("SyntaxError")
    ? found.filter((lookAlike) => isAccidental(lookAlike) || lookAlike.line === line)
    : found.filter(({ character }) => error.classes.includes("NameError") && error.message.includes(character));
  return suspects.find((suspect) => suspect.line === line) ?? suspects[0];
}

/** For quoting text in a message: an invisible character is written as `<U+00A0>`. */
export const revealInvisible = (text: string): string =>
  text.replace(INVISIBLE_BUT_SPACE, (character) => `<${codePointOf(character)}>`);

export function describeLookAlike({ character, file, line, column }: LookAlike): string {
  const has = (name: string): string =>
    `Line ${lineIn({ file, line })} has ${name} (${codePointOf(character)}) at column ${column}`;
  if (INVISIBLE.test(character)) {
    const fix = /\p{Zs}/u.test(character) ? "Replace it with an ordinary space" : "Delete it";
    return `${has(NAMES[character] ?? "a character")}. It is invisible, and usually comes with pasted code, but Ruby reads it as part of a name. ${fix}, or retype the line.`;
  }
  if (CURLY_QUOTE.test(character))
    return `${has(`a curly quote, ${character}`)}. Phones and word processors put those in. Ruby needs the straight ones: " or '.`;

  const [kind, meant] = DASH.test(character)
    ? [NAMES[character] ?? "a typographic dash", "-"]
    : FULL_WIDTH.test(character)
      ? ["a full-width character", character.normalize("NFKC")]
      : character in SYMBOLS
        ? ["a typographic symbol", SYMBOLS[character]]
        : [
            `a ${/\p{sc=Greek}/u.test(character) ? "Greek" : "Cyrillic"} letter`,
            LATIN_LETTERS[FOREIGN_LETTERS.indexOf(character)],
          ];
  return `${has(`${kind}, ${character}`)}. Ruby does not read it as \`${meant}\`, so type that instead.`;
}
