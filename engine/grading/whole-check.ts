import { programChecks, type Task } from "./task";
import type { CheckResult, Comparison } from "./verdict";

/** Some lines of a check, and the comparison that the last of them makes. */
export interface CheckPart {
  code: string;
  comparison: Comparison | null;
}

/** A check's code. Of a Minitest file, the other tests are left out. Null for a check that has none. */
export function checkSource(task: Task, { origin, name }: CheckResult): string | null {
  const check = origin && programChecks(task)[origin.check];
  if (!check) return null;
  return origin.test === undefined ? check.source : withOneTest(check.source, name);
}

/** Cuts a check's code after each claim that failed. The claim's comment gives way to its comparison. */
export function checkParts(source: string, comparisons: Comparison[]): CheckPart[] {
  const lines = source.split("\n");
  const parts: CheckPart[] = [];
  let taken = 0;
  for (const comparison of comparisons.toSorted(
    (a, b) => (a.comment?.line ?? Infinity) - (b.comment?.line ?? Infinity),
  )) {
    const { line = lines.length, column } = comparison.comment ?? {};
    const own = lines.slice(taken, line);
    parts.push({ code: [...own.slice(0, -1), own.at(-1)?.slice(0, column) ?? ""].join("\n"), comparison });
    taken = line;
  }
  parts.push({ code: lines.slice(taken).join("\n"), comparison: null });
  return parts
    .map((part) => ({ ...part, code: part.code.trimEnd().replace(/^\n+/, "") }))
    .filter(({ code, comparison }) => code || comparison);
}

/** The answer and one check, as pieces of a program that runs by itself. */
export function standaloneCheck(task: Task, answer: string, result: CheckResult): string[] {
  const source = checkSource(task, result) ?? "";
  const [code = "", data = ""] = answer.split(/^(?=__END__$)/m);
  const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, " ");
  // Running an example rewrites its claims, so what the check expects is repeated where it will stay.
  const expected = result.comparisons.flatMap(({ code, expected, holds }) =>
    code && !holds ? [`# Expected of ${oneLine(code)}: ${oneLine(expected)}`] : [],
  );
  const heading = [`# Check: ${oneLine(result.name)}`, ...expected].join("\n");
  const isMinitest = programChecks(task)[result.origin?.check ?? -1]?.kind === "minitest";
  return [task.setup, code.trimEnd(), `${heading}\n${isMinitest ? selfRunning(source, task.path) : source}`, data];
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

const TEST_START = /^(\s*)(?:def (test_\w+[?!]?)|(?:it|specify)[ (]+(["'])(.+?)\3)/;

/** Goes by indentation. If the test is not found, as when it is generated, the file stays whole. */
function withOneTest(source: string, name: string): string {
  const kept: string[] = [];
  let isFound = false;
  let skipping: { indent: number; hasEnded: boolean } | null = null;
  for (const line of source.split("\n")) {
    if (skipping) {
      const indent = line.search(/\S/);
      if (indent < 0 || (!skipping.hasEnded && indent > skipping.indent)) continue;
      if (!skipping.hasEnded && indent === skipping.indent && /^\s*(end|rescue|ensure|else|[})\]])(?!\w)/.test(line)) {
        skipping.hasEnded = /^\s*(end|\})/.test(line);
        continue;
      }
      if (indent < skipping.indent && kept.at(-1) === "") kept.pop();
      skipping = null;
    }
    const [, margin, method, , description] = TEST_START.exec(line) ?? [];
    const isWanted = method === name || (description !== undefined && name.endsWith(` ${description}`));
    isFound ||= isWanted;
    if (margin !== undefined && !isWanted) skipping = { indent: margin.length, hasEnded: false };
    else kept.push(line);
  }
  return isFound ? kept.join("\n") : source;
}
