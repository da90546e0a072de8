import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "@/engine/course/model";
import { type CourseCounts, type CourseFinding, countCourse, proveCourse } from "@/engine/course/prove/course";
import type { Prover } from "@/engine/course/prove/finding";
import { applyRepairs } from "@/engine/course/prove/repair";
import { findPictureWarnings } from "@/engine/course/read/pictures";
import { plural } from "@/engine/plural";
import { loadParser, startNodeRuby } from "@/engine/ruby/hosts/node";
import { RUBY_IMAGE } from "@/hosts/server/paths";
import { courseFolder, formatProblem, readCourseFolder } from "./arguments/course-folder";
import { CommandError } from "./command-error";

const PLAIN_PROGRESS_EVERY_MS = 2000;

export async function check(
  path: string | undefined,
  options: { strict?: boolean; fix?: boolean; json?: boolean },
): Promise<number> {
  const folder = courseFolder(path);
  let parsed = readCourseFolder(folder);
  const ruby = startNodeRuby(RUBY_IMAGE);
  const prover: Prover = { ruby, parse: loadParser(RUBY_IMAGE), strict: options.strict ?? false };

  let findings: CourseFinding[];
  try {
    findings = await proveCourse(parsed.course, prover, progressReporter());
    const repaired = options.fix ? repairFiles(folder, findings) : [];
    if (repaired.length > 0) {
      parsed = readCourseFolder(folder);
      const lessons = parsed.course.lessons.filter(({ file }) => repaired.includes(file));
      findings = [
        ...findings.filter(({ file }) => !repaired.includes(file)),
        ...(await proveCourse({ lessons }, prover, progressReporter())),
      ];
    }
  } finally {
    ruby.close();
  }

  const order = parsed.course.lessons.map(({ file }) => file);
  const inOrder = (found: Problem[]): Problem[] =>
    found
      .map(({ file, line, message }) => ({ file, line, message }))
      .sort((a, b) => order.indexOf(a.file) - order.indexOf(b.file) || a.line - b.line);
  const promoted = new Set(options.strict ? parsed.course.lessons.flatMap(({ strictWarnings }) => strictWarnings) : []);
  const problems = inOrder([...parsed.problems, ...promoted, ...findings]);
  const warnings = inOrder([
    ...parsed.warnings.filter((warning) => !promoted.has(warning)),
    ...(await findPictureWarnings(parsed.course, parsed.files)),
  ]);
  const counts = countCourse(parsed.course);
  if (options.json) {
    const located = (problem: Problem): Problem => ({ ...problem, file: join(folder, problem.file) });
    const report = { ...counts, problems: problems.map(located), warnings: warnings.map(located) };
    console.log(JSON.stringify(report, null, 2));
  } else {
    const labelled = warnings.map((warning) => ({ ...warning, message: `warning: ${warning.message}` }));
    for (const found of [...labelled, ...problems]) console.log(formatProblem(folder, found));
    console.log(summary(counts, problems.length, warnings.length));
  }
  return problems.length > 0 ? 1 : 0;
}

/** Returns the files that changed. */
function repairFiles(folder: string, findings: CourseFinding[]): string[] {
  return [...new Set(findings.map(({ file }) => file))].filter((file) => {
    const repairs = findings.flatMap((finding) => (finding.file === file && finding.repair ? [finding.repair] : []));
    const path = join(folder, file);
    const before = readFileSync(path);
    const after = applyRepairs(before, repairs);
    if (before.equals(after)) return false;
    try {
      writeFileSync(path, after);
    } catch (error) {
      throw new CommandError(
        `Cannot write to ${path} (${(error as NodeJS.ErrnoException).code}). Give yourself permission, and run check --fix again.`,
      );
    }
    console.error(`Rewrote ${plural(repairs.length, "claim")} in ${path}.`);
    return true;
  });
}

/** On a terminal, one line that is redrawn. In a log, a line now and then. */
function progressReporter(): (done: number, total: number) => void {
  let lastShownMs = Number.NEGATIVE_INFINITY;
  return (done, total) => {
    const line = `Proving examples and exercises: ${done} of ${total}`;
    if (process.stderr.isTTY) {
      process.stderr.write(`\r\x1b[K${done < total ? line : ""}`);
    } else if (performance.now() - lastShownMs > PLAIN_PROGRESS_EVERY_MS) {
      lastShownMs = performance.now();
      console.error(line);
    }
  };
}

function summary({ lessons, examples, exercises, cards }: CourseCounts, problems: number, warnings: number): string {
  const size = `${plural(lessons, "lesson")}, ${plural(examples, "example")}, ${plural(exercises.total, "exercise")} (${exercises.code} code) and ${plural(cards.total, "card")} (${cards.runnable} runnable)`;
  return `${problems > 0 ? plural(problems, "problem") : "No problems"} in ${size}.${warnings > 0 ? ` ${plural(warnings, "warning")}.` : ""}`;
}
