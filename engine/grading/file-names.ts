import type { AnswerFile } from "./answer-files";

export const ANSWER_LIMITS = { files: 50, pathCharacters: 200 };

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.+ -]*$/u;

/** Why a file with this path cannot be added to an answer, with the fix. Null if it can. `given` are the task's files. */
export function pathProblem(path: string, own: Pick<AnswerFile, "path">[], given: { path: string }[]): string | null {
  if (own.length >= ANSWER_LIMITS.files)
    return `An answer has at most ${ANSWER_LIMITS.files} files. Join some of them, or delete one.`;
  if (path.length > ANSWER_LIMITS.pathCharacters)
    return `A file's name has at most ${ANSWER_LIMITS.pathCharacters} characters. Choose a shorter one.`;
  if (!path.split("/").every((name) => NAME.test(name)))
    return `"${path}" cannot be a file's name. Use letters, digits, _ and -, with / after a folder, as in lib/stack.rb.`;
  // A download may be unpacked on a disk that ignores case.
  const asFolder = (name: string): string => `${name.toLowerCase()}/`;
  const taken = [...own, ...given].find(
    (other) => asFolder(other.path).startsWith(asFolder(path)) || asFolder(path).startsWith(asFolder(other.path)),
  );
  return taken ? `There is already a file ${taken.path}. Choose another name.` : null;
}
