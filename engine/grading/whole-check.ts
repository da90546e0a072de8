import { filesOf } from "./answer-files";
import { programChecks, type Task } from "./task";
import type { CheckResult, Comparison } from "./verdict";

/** Some lines of a check, and the comparison that the last of them makes. */
export interface CheckPart {
  code: string;
  comparison: Comparison | null;
  /** An error stopped the check above these lines. */
  isUnreached?: boolean;
}

/** Null stands for a line that is left out, so that the others keep their numbers. */
type Lines = (string | null)[];

const joined = (lines: Lines): string => lines.filter((line) => line !== null).join("\n");

/** A check's code, if it has any. Of a Minitest file, the other tests are left out. */
function checkLines(task: Task, { origin, name }: CheckResult): Lines {
  const lines = programChecks(task)[origin?.check ?? -1]?.source.split("\n") ?? [];
  return origin?.test === undefined ? lines : withOneTest(lines, name);
}

/** Cuts a check's code after each of these comparisons. A claim's comment gives way to its comparison. */
export function checkParts(task: Task, result: CheckResult, comparisons: Comparison[]): CheckPart[] {
  const lines = checkLines(task, result);
  const lastLineOf = ({ position }: Comparison): number =>
    !position ? lines.length : position.column === undefined ? endOfStatement(lines, position.line) : position.line;
  const parts: CheckPart[] = [];
  let taken = 0;
  for (const comparison of comparisons.map(whereItStopped).toSorted((a, b) => lastLineOf(a) - lastLineOf(b))) {
    const own = lines.slice(taken, lastLineOf(comparison));
    const last = own.pop()?.slice(0, comparison.position?.column) ?? null;
    parts.push({ code: joined([...own, last]), comparison });
    taken = lastLineOf(comparison);
  }
  parts.push({
    code: joined(lines.slice(taken)),
    comparison: null,
    isUnreached: comparisons.some(({ stoppedAt }) => stoppedAt),
  });
  return parts
    .map((part) => ({ ...part, code: part.code.trimEnd().replace(/^\n+/, "") }))
    .filter(({ code, comparison }) => code || comparison);
}

/** An error belongs under the statement that raised it, and not under the claim that it kept from running. */
function whereItStopped(comparison: Comparison): Comparison {
  const { stoppedAt, position } = comparison;
  if (!stoppedAt || stoppedAt === position?.line) return comparison;
  return { ...comparison, expected: "no error", position: { line: stoppedAt } };
}

/** The last line of the statement that starts on `first`, going by indentation. */
function endOfStatement(lines: Lines, first: number): number {
  const indent = lines[first - 1]?.search(/\S/) ?? 0;
  const continuation = new RegExp(`^\\s{${Math.max(indent, 0)}}(\\s|$|(end|rescue|ensure|else)\\b|[})\\]])`);
  let last = first;
  for (let next = first; next < lines.length; next++) {
    const line = lines[next] ?? "";
    if (line.trim() === "") continue;
    if (!continuation.test(line)) break;
    last = next + 1;
  }
  return last;
}

/** The files that an answer needs outside its exercise, and the code that runs it. */
export function standaloneAnswer(task: Task, answer: string): { files: Task["files"]; code: string } {
  if (!task.hasFiles) return { files: task.files, code: answer };
  const own = filesOf(task, answer).map(({ path, source }) => ({ path, content: `${source}\n`, language: "ruby" }));
  const code = `$LOAD_PATH.unshift("lib")\n$PROGRAM_NAME = "${task.path}"\nload $PROGRAM_NAME`;
  return { files: [...own, ...task.files], code };
}

/** The answer and one check, as the files and the pieces of a program that runs by itself. */
export function standaloneCheck(
  task: Task,
  answer: string,
  result: CheckResult,
): { files: Task["files"]; pieces: string[] } {
  const source = joined(checkLines(task, result));
  const { files, code: whole } = standaloneAnswer(task, answer);
  const [code = "", data = ""] = whole.split(/^(?=__END__$)/m);
  const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, " ");
  // Running an example rewrites its claims, so what the check expects is repeated where it will stay.
  const expected = result.comparisons.flatMap(({ code, expected, holds }) =>
    code && !holds ? [`# Expected of ${oneLine(code)}: ${oneLine(expected)}`] : [],
  );
  const heading = [`# Check: ${oneLine(result.name)}`, ...expected].join("\n");
  const isMinitest = programChecks(task)[result.origin?.check ?? -1]?.kind === "minitest";
  const check = isMinitest ? selfRunning(source, task.path) : source;
  // A check may load or read the answer's file, which the playground does not otherwise have.
  const needsFile = !task.hasFiles && task.path !== "main.rb" && check.includes(task.path);
  const copy = { path: task.path, content: `${answer}\n`, language: "ruby" };
  return {
    files: needsFile ? [...files, copy] : files,
    pieces: [task.setup, code.trimEnd(), ...checksNeededBy(task, result, source), `${heading}\n${check}`, data],
  };
}

/** The earlier checks that define a class, a module or a constant that this one names. */
function checksNeededBy(task: Task, { origin }: CheckResult, source: string): string[] {
  const needed: string[] = [];
  for (const earlier of programChecks(task)
    .slice(0, origin?.check ?? 0)
    .toReversed()) {
    const named = new Set([source, ...needed].join("\n").match(/\b[A-Z]\w*/g));
    const defined = earlier.source.match(/(?<=\b(class|module) )[A-Z]\w*|^[A-Z]\w*(?= = )/gm);
    if (earlier.kind === "claims" && defined?.some((name) => named.has(name)))
      needed.unshift(`# An earlier check, which this one builds on\n${earlier.source}`);
  }
  return needed;
}

/** The answer is in the same file, so the tests must not require it. */
function selfRunning(tests: string, answerPath: string): string {
  const fileName = (path: string): string => path.replace(/^.*\/|\.rb$/g, "");
  const isAnswer = (line: string): boolean => {
    const [, path] = /^require(?:_relative)?[ (]+["'](.+?)["']/.exec(line) ?? [];
    return path !== undefined && fileName(path) === fileName(answerPath);
  };
  const rest = tests
    .split("\n")
    .filter((line) => !isAnswer(line))
    .join("\n")
    .replace(/^(require_relative[ (]+["'])\.\.\//gm, "$1");
  return /^require[ (]+["']minitest\/autorun/m.test(rest)
    ? rest.trim()
    : `require "minitest/autorun"\n\n${rest.trim()}`;
}

const TEST_START = /^\s*(?:def (test_\w+[?!]?)|(?:it|specify)[ (]+(["'])(.+?)\2)/;

/** If the test is not found, as when it is generated, the file stays whole. */
function withOneTest(lines: string[], name: string): Lines {
  const kept: Lines = [...lines];
  let isFound = false;
  for (const [index, line] of lines.entries()) {
    const [start, method, , description] = TEST_START.exec(line) ?? [];
    const isWanted = method === name || (description !== undefined && name.endsWith(` ${description}`));
    isFound ||= isWanted;
    if (!start || isWanted) continue;
    const end = endOfStatement(lines, index + 1);
    // One of the blank lines around it goes too.
    const blankBefore = kept.findLastIndex((other, at) => at < index && other !== null);
    if (kept[blankBefore] === "" && /^\s*(end)?$/.test(lines[end] ?? "")) kept[blankBefore] = null;
    kept.fill(null, index, lines[end] === "" && kept[blankBefore] !== null ? end + 1 : end);
  }
  return isFound ? kept : lines;
}
