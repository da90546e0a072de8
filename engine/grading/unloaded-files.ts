import { escapeRegExp } from "../escape-regexp";
import { type AnswerFile, type AnswerLayout, filesOf } from "./answer-files";

/** The files that have code, and that no other file seems to load. A path that is computed is not seen. */
export function unloadedFiles(layout: AnswerLayout, answer: string): AnswerFile[] {
  const files = filesOf(layout, answer);
  return files.slice(1).filter((file) => {
    const name = escapeRegExp(file.path.replace(/^.*\/|\.rb$/g, ""));
    const loadsIt = new RegExp(`^[^#\\n]*(require|load).*["'/]${name}(\\.rb)?["']`, "m");
    return /^\s*[^\s#]/m.test(file.source) && !files.some((other) => other !== file && loadsIt.test(other.source));
  });
}
