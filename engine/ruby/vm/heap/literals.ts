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

function escaped(text: string): string {
  return text.replace(/["\\]|#(?=[{$@])|\p{Cc}/gu, (character) =>
    /\p{Cc}/u.test(character) ? (ESCAPES[character] ?? `\\u${hex(character.charCodeAt(0), 4)}`) : `\\${character}`,
  );
}

/** `isCut` says that the bytes are only a string's start, and so may end in the middle of a character. */
export function stringLiteral(bytes: Uint8Array, isCut: boolean): string {
  let text: string;
  try {
    text = escaped(strictDecoder().decode(bytes, { stream: isCut }));
  } catch {
    text = Array.from(bytes, (byte) => (byte > 127 ? `\\x${hex(byte, 2)}` : escaped(String.fromCharCode(byte)))).join(
      "",
    );
  }
  return `"${text}${isCut ? "…" : ""}"`;
}

export function symbolLiteral(name: string): string {
  return BARE_SYMBOL.test(name) || OPERATOR.test(name) ? `:${name}` : `:"${escaped(name)}"`;
}

/** A symbol as a hash's key. */
export function keyLiteral(name: string): string {
  return LABEL.test(name) ? `${name}:` : `"${escaped(name)}":`;
}

export function floatLiteral(number: number): string {
  if (!Number.isFinite(number)) return String(number);
  const size = Math.abs(number);
  const withPoint = (digits: string): string => (digits.includes(".") ? digits : `${digits}.0`);
  if (size === 0) return Object.is(number, -0) ? "-0.0" : "0.0";
  if (size >= 1e-4 && size < 1e16) return withPoint(String(number));
  const [digits = "", exponent = ""] = number.toExponential().split("e");
  return `${withPoint(digits)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}
