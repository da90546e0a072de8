// An answer is stored as one text. If it has several files, each starts with a header, `# ==> lib/stack.rb <==`.
// The header is a Ruby comment, so the whole text can be read, compared and parsed like an answer of one file.
// Stored answers depend on this format: never change it.

export interface AnswerFile {
  path: string;
  source: string;
}

/** What of a task decides how its answers are stored. */
export interface AnswerLayout {
  /** The main file, which is the one that is run. */
  path: string;
  /** The answer may have other files too. */
  hasFiles?: true;
}

export const headerOf = (path: string): string => `# ==> ${path} <==`;

/** A line of code that looks like a header gets one more `#`. */
export const joinFiles = (files: AnswerFile[]): string =>
  files.map(({ path, source }) => `${headerOf(path)}\n${source.replace(/^(?=#+ ==> )/gm, "#")}`).join("\n");

/** The main file is first. It is the text before any header, unless a header names it. */
export function filesOf({ path, hasFiles }: AnswerLayout, answer: string): [AnswerFile, ...AnswerFile[]] {
  if (!hasFiles) return [{ path, source: answer }];
  const [before = "", ...parts] = answer.split(/(?:^|\n)# ==> (.+) <==(?:\n|$)/);
  const named = parts.flatMap((name, index) =>
    index % 2 ? [] : { path: name, source: parts[index + 1]?.replace(/^#(?=#+ ==> )/gm, "") ?? "" },
  );
  return withFiles([{ path, source: before }], named) as [AnswerFile, ...AnswerFile[]];
}

export const answerOf = ({ hasFiles }: AnswerLayout, files: AnswerFile[]): string =>
  hasFiles ? joinFiles(files) : (files[0]?.source ?? "");

/** Each of `changed` replaces the file with its path, or is added at the end. */
export const withFiles = (files: AnswerFile[], changed: AnswerFile[]): AnswerFile[] => [
  ...new Map([...files, ...changed].map((file) => [file.path, file])).values(),
];

/** What a milestone opens with: the answer to the one before it, and those files of its own starter that are new. */
export function carryOver(layout: AnswerLayout, previous: string, starter: string): string {
  const kept = filesOf(layout, previous);
  return answerOf(layout, withFiles(withFiles(kept, filesOf(layout, starter)), kept));
}
