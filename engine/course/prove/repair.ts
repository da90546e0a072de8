import { decodeText, encodeText } from "../../text";
import { parseFenceOpening } from "../write/fences";
import type { Repair } from "./finding";

/** Rewrites claims and output fences. Every other byte is kept, including the file's encoding and line endings. */
export function applyRepairs(bytes: Uint8Array, repairs: Repair[]): Uint8Array {
  const decoded = decodeText(bytes);
  if (!("raw" in decoded)) return bytes;
  const lines = decoded.raw.split(/(?<=\n|\r(?!\n))/);

  for (const repair of repairs.toSorted((a, b) => b.line - a.line)) {
    const [, text = "", lineEnd = ""] = /^([^\r\n]*)(.*)$/s.exec(lines[repair.line - 1] ?? "") ?? [];
    if (repair.kind === "claim") {
      const start = text.length - repair.commentLength;
      const comment = text
        .slice(start)
        .replace(
          /(=>)([ \t]*)(.*?)([ \t]*)$/,
          (_, arrow, gap, _old, trail) => arrow + (gap || " ") + repair.value + trail,
        );
      lines[repair.line - 1] = text.slice(0, start) + comment + lineEnd;
      continue;
    }
    const { marker, indent } = parseFenceOpening(text);
    const printed = repair.text === "" ? [] : repair.text.replace(/\n$/, "").split("\n");
    const isClosed = repair.lastLine > repair.line && lines[repair.lastLine - 1]?.includes(marker);
    if (!isClosed || printed.some((line) => line.trimStart().startsWith(marker) || line.includes("\r"))) continue;
    lines.splice(repair.line, repair.lastLine - repair.line - 1, ...printed.map((line) => indent(line) + lineEnd));
  }
  return encodeText(lines.join(""), decoded);
}
