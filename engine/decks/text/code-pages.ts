import iconv from "iconv-lite";
import { AmbiguousFile } from "../deck-file";

const WESTERN = ["àâæçéèêëîïôœùûü", "äöüß", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìòù", "åäöæøé"];
const CENTRAL = ["áčďéěíňóřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "áäčďéíĺľňóôŕšťúýž", "ăâîşţ", "čćđšž"];

const lettersIn = (alphabets: string[]): RegExp[] => alphabets.map((letters) => new RegExp(`[${letters}]`, "giu"));

/** Matches whole words only: accented Latin text, decoded as another script, has stray letters inside Latin words. */
const wordsIn = (letters: string): RegExp[] => [new RegExp(`(?<!\\p{L})[${letters}]+(?!\\p{L})`, "gu")];
const casedWords = (upper: string, lower: string): RegExp[] => [
  new RegExp(`(?<!\\p{L})[${upper}]?[${lower}]+(?!\\p{L})`, "gu"),
];
const CYRILLIC = casedWords("А-ЯЁІЇЄ", "а-яёіїє");

/** Most common first, each with patterns for the letters that its languages use. */
const CODE_PAGES: [value: string, label: string, expected: RegExp[]][] = [
  ["windows-1252", "Western European (Windows-1252)", lettersIn(WESTERN)],
  ["windows-1250", "Central European (Windows-1250)", lettersIn(CENTRAL)],
  ["windows-1251", "Cyrillic (Windows-1251)", CYRILLIC],
  ["macintosh", "Western European (Mac Roman)", lettersIn(WESTERN)],
  ["cp850", "Western European (DOS 850)", lettersIn(WESTERN)],
  ["iso-8859-2", "Central European (ISO 8859-2)", lettersIn(CENTRAL)],
  ["windows-1253", "Greek (Windows-1253)", casedWords("Ά-Ω", "ά-ώ")],
  ["windows-1254", "Turkish (Windows-1254)", lettersIn(["çğıİöşü"])],
  ["windows-1257", "Baltic (Windows-1257)", lettersIn(["ąčęėįšųūž", "āčēģīķļņšūž"])],
  ["koi8-r", "Cyrillic (KOI8-R)", CYRILLIC],
  ["windows-1255", "Hebrew (Windows-1255)", wordsIn("א-ת")],
  ["windows-1256", "Arabic (Windows-1256)", wordsIn("ء-ي")],
  ["shift_jis", "Japanese (Shift JIS)", wordsIn("ぁ-ー一-鿿")],
  ["euc-kr", "Korean (EUC-KR)", wordsIn("가-힣")],
  ["gbk", "Simplified Chinese (GBK)", wordsIn("一-鿿")],
  ["big5", "Traditional Chinese (Big5)", wordsIn("一-鿿")],
];

/** A file does not declare its code page, so the user picks the one whose sample looks right. */
export function codePageError(bytes: Uint8Array, line: number): AmbiguousFile {
  const firstNonAscii = bytes.findIndex((byte) => byte > 0x7f);
  const lineStart = Math.max(bytes.lastIndexOf(0x0a, firstNonAscii), bytes.lastIndexOf(0x0d, firstNonAscii)) + 1;
  const start = Math.max(lineStart, firstNonAscii - 40);
  const sampleBytes = bytes.subarray(start, start + 20_000);
  const choices = CODE_PAGES.map(([value, label, expected]) => {
    const text = iconv.decode(sampleBytes, value);
    return { value, label, sample: sampleOf(text), score: scoreText(text, expected) };
  })
    .sort((a, b) => b.score - a.score)
    .map(({ value, label, sample }) => ({ value, label, sample }));
  const firstLine = choices[0]?.sample.split("\n")[0];
  const message =
    `Line ${line} is not UTF-8, and the file does not say which encoding it is in. ` +
    `In ${choices[0]?.value} it reads "${firstLine}".`;
  return new AmbiguousFile(message, "encoding", choices);
}

const nonAscii = (text: string): string => text.replace(/\p{ASCII}+/gu, "");

function sampleOf(text: string): string {
  const lines = text.split(/[\r\n]+/).filter((line) => nonAscii(line) !== "");
  return lines
    .slice(0, 2)
    .map((line) => line.slice(0, 100))
    .join("\n");
}

/** The fraction of non-ASCII characters that belong to the best-matching language. */
function scoreText(text: string, expected: RegExp[]): number {
  const words = text.replace(/(?<!\p{L})[„“‘«¿¡€£]|[“”’»–—…€°、。，](?!\p{Ll})|’(?=[st]\b)/gu, " ");
  const total = nonAscii(words).length;
  if (total === 0) return 1;
  return Math.max(...expected.map((letters) => (words.match(letters)?.join("").length ?? 0) / total));
}
