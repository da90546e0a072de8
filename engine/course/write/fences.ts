import { type AnswerLayout, filesOf } from "../../grading/answer-files";

/** Writes a fence whose marker is longer than any run of backticks in `source`, so nothing inside can close it. */
export function fence(info: string, source: string): string {
  const body = source.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const longest = (body.match(/`+/g) ?? []).reduce((max, run) => Math.max(max, run.length), 2);
  const marker = "`".repeat(longest + 1);
  return `${marker}${info}\n${body && `${body}\n`}${marker}`;
}

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

const quoted = (text: string): string => `"${oneLine(text).replace(/["\\]/g, "\\$&")}"`;

/** One fence, or one for each file of an answer that has several. */
export const mistakeFence = (answer: string, message: string, layout: AnswerLayout = { path: "" }): string =>
  filesOf(layout, answer)
    .map(({ path, source }) =>
      fence(`ruby mistake=${quoted(message)}${layout.hasFiles ? ` file=${quoted(path)}` : ""}`, source),
    )
    .join("\n\n");

export const checkFence = (source: string, name: string): string => fence(`ruby check=${quoted(name)}`, source);

/** Parses a fence's opening line. `indent` nests another line as deeply in lists and quotations as the fence is. */
export function parseFenceOpening(line: string): { marker: string; margin: string; indent(text: string): string } {
  const [, prefix = "", marker = "```"] = /^(.*?)(`{3,}|~{3,})/.exec(line) ?? [];
  const margin = prefix.replace(/[^>\s]/g, " ");
  return { marker, margin, indent: (text) => (text ? margin + text : margin.trimEnd()) };
}

/** Inserts `added` after the fence that opens on `line`, at the same indentation. */
export function insertAfterFence(lesson: string, line: number, added: string): string {
  const lines = lesson.split("\n");
  const { marker, margin, indent } = parseFenceOpening(lines[line - 1] ?? "");
  const closing = new RegExp(`^(?:\\s*>){${margin.split(">").length - 1}}\\s*${marker}+\\s*$`);
  const last = lines.findIndex((text, index) => index >= line && closing.test(text));
  return lines.toSpliced(last + 1, 0, ["", ...added.split("\n")].map(indent).join("\n")).join("\n");
}
