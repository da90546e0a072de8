/** How a file was saved, so that it can be written back the same way. */
export interface DecodedText {
  /** With the file's own line endings and without its byte-order mark. */
  raw: string;
  /** With `\n` for every line ending. */
  text: string;
  encoding: "utf-8" | "utf-16le" | "utf-16be";
  hasBom: boolean;
}

export interface DecodeFailure {
  line: number;
  message: string;
}

/** Reads UTF-8 and UTF-16. Anything else could only be guessed at, so it is refused. */
export function decodeText(bytes: Uint8Array): DecodedText | DecodeFailure {
  const [first, second, third, fourth] = bytes;
  const isUtf32 = bytes.length >= 4 && ((first === 0 && second === 0) || (third === 0 && fourth === 0));
  if (isUtf32) return { line: 1, message: "This file is in UTF-32, or is not text. Save it as UTF-8." };

  const encoding = encodingOf(bytes);
  try {
    const decoded = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    const raw = decoded.replace(/^\uFEFF+/, "");
    return { raw, text: raw.replace(/\r\n?/g, "\n"), encoding, hasBom: raw !== decoded };
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf("\uFFFD")).split("\n").length;
    const cause =
      encoding === "utf-8"
        ? "is not in UTF-8; it may be in Windows-1252 or another legacy encoding"
        : "is damaged UTF-16";
    return { line, message: `This file ${cause}. Save it as UTF-8.` };
  }
}

function encodingOf([first, second]: Uint8Array): DecodedText["encoding"] {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

export function encodeText(raw: string, { encoding, hasBom }: DecodedText): Uint8Array {
  const withBom = hasBom ? `\uFEFF${raw}` : raw;
  if (encoding === "utf-8") return new TextEncoder().encode(withBom);
  const view = new DataView(new ArrayBuffer(withBom.length * 2));
  for (let index = 0; index < withBom.length; index++)
    view.setUint16(index * 2, withBom.charCodeAt(index), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}
