import iconv from "iconv-lite";
import { DeckFileError } from "../deck-file";
import { codePageError } from "./code-pages";
import { binaryFileError } from "./other-formats";

/** UTF-32LE's BOM begins with UTF-16LE's, so it is tested first. */
const BYTE_ORDER_MARKS: [encoding: string, bom: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const SAMPLE_BYTES = 8192;
const CTRL_Z = 0x1a;

export function decode(bytes: Uint8Array, declared: string | undefined): { text: string; encoding: string } {
  const [bomEncoding, bom] =
    BYTE_ORDER_MARKS.find(([, bom]) => bom.every((byte, index) => bytes[index] === byte)) ?? [];
  const body = bytes.subarray(bom?.length ?? 0);
  const unicode = bomEncoding ?? detectWideEncoding(body);
  const encoding = declared === undefined ? (unicode ?? "utf-8") : normalizeEncodingName(declared, unicode);

  const hasStrayEnd = /^utf-(16|32)/.test(encoding) && body.length % 2 === 1 && body.at(-1) === CTRL_Z;
  const content = hasStrayEnd ? body.subarray(0, -1) : body;
  const text = trimPadding(iconv.decode(content, encoding));
  if (encoding !== bomEncoding && !text.startsWith("#separator:") && looksBinary(text)) {
    if (!unicode || unicode === encoding) throw binaryFileError();
    throw new DeckFileError(`This file is not in ${encoding}. It looks like ${unicode}: choose that encoding.`);
  }

  const line = firstDamagedLine(content, text, encoding);
  if (line === null) return { text, encoding };
  if (declared !== undefined)
    throw new DeckFileError(`Line ${line} is not valid ${encoding}. Choose the encoding that the file was saved in.`);
  if (!unicode && text.includes("\0")) throw binaryFileError();
  if (unicode || isMostlyUtf8(text))
    throw new DeckFileError(
      `This file is in ${encoding}, but line ${line} is cut short or in another encoding. ` +
        "Retype that line, or save the file again as UTF-8.",
    );
  throw codePageError(content, line);
}

function normalizeEncodingName(name: string, detected: string | undefined): string {
  const wanted = name.trim().toLowerCase();
  const [, bits, order] = /^utf[-_ ]?(8|16|32)[-_ ]?(le|be)?(?:[-_ ]?(?:sig|bom))?$/.exec(wanted) ?? [];
  if (bits === "8") return "utf-8";
  if (bits && order) return `utf-${bits}${order}`;
  if (bits) return detected?.startsWith(`utf-${bits}`) ? detected : `utf-${bits}le`;
  if (/^(base64|hex)$/.test(wanted) || !/^[a-z\d]/.test(wanted) || !iconv.encodingExists(wanted))
    throw new DeckFileError(`"${name}" is not a known encoding. Use a name such as utf-8, utf-16 or windows-1252.`);
  return wanted;
}

/**
 * Detects UTF-16 or UTF-32 without a BOM. Separators and line ends are ASCII in any language, and appear only when the
 * text is decoded with the right width and byte order.
 */
function detectWideEncoding(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!trimPadding(iconv.decode(sample, "latin1")).includes("\0")) return undefined;
  const candidates = ["utf-32le", "utf-32be", "utf-16le", "utf-16be"].map((encoding) => {
    const text = iconv
      .decode(sample, encoding)
      .slice(0, SAMPLE_BYTES / 4 - 1)
      .replace(/.$/u, "");
    const isText =
      !text.includes("\0") && !looksBinary(text) && !/[\p{Cs}\uFFFD]/u.test(text) && /[\t\n\r ,;|]/.test(text);
    return { encoding, ascii: isText ? countMatches(text, /[\t\n\r -~]/g) : 0 };
  });
  // A single stray NUL in an 8-bit file can produce one ASCII character by chance.
  return candidates.filter(({ ascii }) => ascii > 1).sort((a, b) => b.ascii - a.ascii)[0]?.encoding;
}

const countMatches = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  const controls = countMatches(sample, /[^\t-\r -\uFFFF]/g);
  return controls > Math.max(3, sample.length / 20);
}

/** Removes the trailing Ctrl-Z of DOS programs, trailing NULs and blank lines, and a repeated BOM. */
function trimPadding(text: string): string {
  let end = text.length;
  while (end > 0 && "\0\x1a\r\n".includes(text.charAt(end - 1))) end--;
  return `${text.slice(0, end).replace(/^\uFEFF+/, "")}\n`;
}

function firstDamagedLine(bytes: Uint8Array, text: string, encoding: string): number | null {
  const isWide = /^utf-(16|32)/.test(encoding);
  const isCutShort = isWide && bytes.length % 2 === 1;
  const index = isCutShort ? text.length - 1 : text.search(/[\p{Cs}\uFFFD]/u);
  if (index < 0) return null;
  // A valid file may hold the replacement character itself.
  if (encoding.startsWith("utf-") && !isCutShort && isValid(bytes, text, encoding)) return null;
  return countMatches(text.slice(0, index), /\r\n?|\n/g) + 1;
}

function isValid(bytes: Uint8Array, text: string, encoding: string): boolean {
  if (encoding.startsWith("utf-32")) return bytes.length % 4 === 0 && text.isWellFormed();
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function isMostlyUtf8(text: string): boolean {
  const sample = text.slice(0, 1_000_000);
  return countMatches(sample, /[\u0080-\uFFFC]/g) > 2 * countMatches(sample, /\uFFFD/g);
}
