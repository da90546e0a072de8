/** A block between two lines of backticks. `start` and `end` are the indexes of those lines. */
export interface Fence {
  start: number;
  end: number;
  language: string;
  /** The fence has no programming language. */
  isPlain: boolean;
}

const FENCE = /^\s*(`{3,}) ?([\w+#-]*)$/;

/** An unclosed fence is ordinary text. `mayClose` returns false if the line at `end` opens a new block instead. */
export function findFences(lines: string[], mayClose: (fence: Fence) => boolean = () => true): Fence[] {
  const fences: Fence[] = [];
  let open: { start: number; length: number; language: string } | undefined;
  for (const [index, line] of lines.entries()) {
    const [, ticks, language = ""] = FENCE.exec(line.trimEnd()) ?? [];
    if (!ticks || (open && ticks.length < open.length)) continue;
    const isPlain = /^(|te?xt|plain(text)?|markdown|md)$/.test(open?.language ?? "");
    const fence = open && { start: open.start, end: index, language: open.language, isPlain };
    if (fence && language === "" && mayClose(fence)) {
      fences.push(fence);
      open = undefined;
    } else open = { start: index, length: ticks.length, language: language.toLowerCase() };
  }
  return fences;
}
