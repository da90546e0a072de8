// Plain values, written as Ruby's `inspect` writes them.

const ESCAPES: Record<string, string> = {
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\f": "\\f",
  "\v": "\\v",
  "\b": "\\b",
  "\x07": "\\a",
  "\x1b": "\\e",
  "\x7f": "\\x7F",
};
const NAME = "[A-Za-z_\\P{ASCII}][\\w\\P{ASCII}]*";
const LABEL = new RegExp(`^${NAME}[?!]?$`, "u");
const OPERATOR = /^(\[\]=?|[+-]@?|\*\*?|[/%&|^~`]|![=~]?|<=>|<<|>>|[<>]=?|===?|=~)$/;
const BARE_SYMBOL = new RegExp(`^(${NAME}[?!=]?|(@@?|\\$)${NAME})$`, "u");

const strictDecoder = (): TextDecoder => new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const hex = (code: number, digits: number): string => code.toString(16).toUpperCase().padStart(digits, "0");

function escaped(text: string, isUnicode = true): string {
  const code = (character: string): string =>
    isUnicode ? `\\u${hex(character.charCodeAt(0), 4)}` : `\\x${hex(character.charCodeAt(0), 2)}`;
  return text.replace(/["\\]|#(?=[{$@])|\p{Cc}/gu, (character) =>
    /\p{Cc}/u.test(character) ? (ESCAPES[character] ?? code(character)) : `\\${character}`,
  );
}

/** `isCut` says that the bytes are only a string's start, and so may end in the middle of a character. */
export function stringLiteral(bytes: Uint8Array, isCut: boolean): string {
  let text: string;
  try {
    text = escaped(strictDecoder().decode(bytes, { stream: isCut }));
  } catch {
    text = Array.from(bytes, (byte) =>
      byte > 127 ? `\\x${hex(byte, 2)}` : escaped(String.fromCharCode(byte), false),
    ).join("");
  }
  return `"${text}${isCut ? "…" : ""}"`;
}

/** A symbol of ASCII alone has the encoding US-ASCII. */
const quotedName = (name: string): string => `"${escaped(name, /\P{ASCII}/u.test(name))}"`;

export function symbolLiteral(name: string): string {
  return BARE_SYMBOL.test(name) || OPERATOR.test(name) ? `:${name}` : `:${quotedName(name)}`;
}

/** A symbol as a hash's key. */
export function keyLiteral(name: string): string {
  return LABEL.test(name) ? `${name}:` : `${quotedName(name)}:`;
}

export function floatLiteral(number: number): string {
  if (!Number.isFinite(number)) return String(number);
  const size = Math.abs(number);
  const withPoint = (digits: string): string => (digits.includes(".") ? digits : `${digits}.0`);
  if (size === 0) return Object.is(number, -0) ? "-0.0" : "0.0";
  if (size >= 1e-4 && size < (Number.isInteger(size) ? 1e15 : 1e16)) return withPoint(String(number));
  const [digits = "", exponent = ""] = number.toExponential().split("e");
  return `${withPoint(digits)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}
