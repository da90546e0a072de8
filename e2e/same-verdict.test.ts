import { exampleProgram } from "@/engine/course/example-program";
import { gradeCode } from "@/engine/grading/code";
import { resultsOf } from "@/engine/grading/results";
import { startNodeRuby } from "@/engine/ruby/hosts/node";
import { claimIsProved, programError, stdoutOf } from "@/engine/ruby/run";
import { comparable } from "@/engine/ruby/syntax/claims";
import { addEngine, IMAGE } from "./engine-in-page";
import { bundledLessons, expect, test } from "./testing";

const lessons = [...bundledLessons(), ...bundledLessons("content/template")];

test.beforeEach(async ({ page }) => {
  test.setTimeout(900_000);
  await page.goto("/decks");
  await addEngine(page);
});

test("the browser and Node agree on every solution, alternative, starter and mistake", async ({ page }) => {
  test.slow();
  const ruby = startNodeRuby(IMAGE, { workers: 1 });
  const exercises = lessons.flatMap((lesson) => lesson.exercises).filter(({ kind }) => kind === "code");
  expect(exercises.length).toBeGreaterThan(0);
  for (const { id, task, starter, solution, alternatives, mistakes } of exercises) {
    for (const code of [starter, solution, ...alternatives, ...mistakes]) {
      const [inBrowser, inNode] = await Promise.all([
        page.evaluate(([given, source]) => engine.gradeCode(engine.ruby, given, source), [task, code.source]),
        gradeCode(ruby, task, code.source),
      ]);
      expect([inBrowser.passed, resultsOf(inBrowser)], `${id}, line ${code.line}`).toEqual([
        inNode.passed,
        resultsOf(inNode),
      ]);
      expect(inBrowser.passed).toBe(code === solution || alternatives.includes(code));
    }
  }
  ruby.close();
});

test("every example's claims hold in the browser too", async ({ page }) => {
  for (const { file, examples } of lessons) {
    for (const example of examples) {
      const ran = await page.evaluate(
        async (program) => {
          const run = await engine.ruby.run(program);
          return { ...run, phases: [...run.phases] };
        },
        exampleProgram(example, example.earlier),
      );
      const run = { ...ran, phases: new Map(ran.phases) };
      const falseClaims = ran.phases.flatMap(([, { claims }]) => claims).filter((claim) => !claimIsProved(claim));
      expect([run.ending.kind, programError(run), falseClaims], `${file}:${example.line}`).toEqual(["exit", null, []]);
      if (example.output) expect(comparable(stdoutOf(run))).toBe(comparable(`${example.output.source}\n`));
    }
  }
});
