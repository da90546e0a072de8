import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { CodeExercise } from "@/engine/course/model";
import { type AnswerFile, answerOf, filesOf, withFiles } from "@/engine/grading/answer-files";
import { pathProblem } from "@/engine/grading/file-names";
import { FILE_BYTES, FILE_COUNT } from "@/engine/ruby/limits";
import { decodeText } from "@/engine/text";
import { CommandError, USAGE_ERROR } from "../command-error";
import { isFolder, readNamedFile, unreadable } from "./files";

/** What stands beside a library's code, and is no part of an answer unless the solution has a file there. */
const OTHER_FOLDERS = ["test", "spec", "vendor", "node_modules"];

/** Reads the answer in a file or a folder. A file is the main one, and the starter gives any others. */
export function readAnswer(path: string, { task, starter, solution }: CodeExercise): string {
  if (!isFolder(path))
    return answerOf(task, withFiles(filesOf(task, starter.source), [{ path: task.path, source: readSource(path) }]));

  if (!statSync(join(path, task.path), { throwIfNoEntry: false }))
    throw new CommandError(
      `${path} has no ${task.path}, the exercise's main file. Add it, or name the folder that holds it.`,
      USAGE_ERROR,
    );
  const expected = filesOf(task, solution.source).map((file) => file.path);
  const skipped = OTHER_FOLDERS.filter((folder) => !expected.some((file) => file.startsWith(`${folder}/`)));
  const isAnswer = (name: string): boolean =>
    (name.endsWith(".rb") || expected.includes(name)) && !task.files.some((given) => given.path === name);
  const files: AnswerFile[] = [];
  for (const name of new Set([task.path, ...(task.hasFiles ? listFiles(path, skipped).filter(isAnswer) : [])])) {
    const problem = task.hasFiles && pathProblem(name, files, task.files);
    if (problem) throw new CommandError(`${join(path, name)}: ${problem}`, USAGE_ERROR);
    files.push({ path: name, source: readSource(join(path, name)) });
  }
  return answerOf(task, files);
}

function readSource(path: string): string {
  const decoded = decodeText(readNamedFile(path, FILE_BYTES));
  if ("message" in decoded) throw new CommandError(`${path}:${decoded.line}: ${decoded.message}`, USAGE_ERROR);
  return decoded.text;
}

/** Paths from `root`, without hidden files and without following links to folders. */
function listFiles(root: string, skipped: string[]): string[] {
  const files: string[] = [];
  const folders = [""];
  try {
    for (const folder of folders) {
      for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
        const name = folder + entry.name;
        if (entry.name.startsWith(".") || skipped.includes(name)) continue;
        if (entry.isDirectory()) folders.push(`${name}/`);
        else files.push(name);
      }
      if (files.length + folders.length > FILE_COUNT)
        throw new CommandError(
          `${root} has more than ${FILE_COUNT.toLocaleString("en")} files, the limit. Name the answer's own folder.`,
          USAGE_ERROR,
        );
    }
  } catch (error) {
    throw unreadable(root, error);
  }
  return files.sort();
}
