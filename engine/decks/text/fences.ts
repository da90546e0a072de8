/** A block between two lines of backticks. `start` and `end` are the indexes of those lines. */
export interface Fence {
  start: number;
  end: number;
  language: string;
  /** It names no programming language. */
  isPlain: boolean;
}

const FENCE = /^\s*(`{3,}) ?([\w+#-]*)$/;

/** A fence that is never closed is text. `mayClose` can tell that the line at `end` opens another block instead. */
export function findFences(lines: string[], mayClose: (fence: Fence) => boolean = () => true): Fence[] {
  const fences: Fence[] = [];
  let open: { start: number; length: number; language: string } | undefined;
  for (const [at, line] of lines.entries()) {
    const [, ticks, language = ""] = FENCE.exec(line.trimEnd()) ?? [];
    if (!ticks || (open && ticks.length < open.length)) continue;
    const isPlain = /^(|te?xt|plain(text)?|markdown|md)$/.test(open?.language ?? "");
    const fence = open && { start: open.start, end: at, language: open.language, isPlain };
    if (fence && language === "" && mayClose(fence)) {
      fences.push(fence);
      open = undefined;
    } else open = { start: at, length: ticks.length, language: language.toLowerCase() };
  }
  return fences;
}
