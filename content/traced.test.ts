import { expect, test } from "vitest";
import { readCourseFolder } from "@/cli/arguments/course-folder";
import { exampleProgram } from "@/engine/course/example-program";
import { gradedProgram } from "@/engine/grading/task";
import { ruby } from "@/engine/testing";
import { graphAt, namedValuesAt } from "@/engine/trace/graph-at";

const { lessons } = readCourseFolder("content/ruby-metaprogramming").course;

function programsOf({ examples, exercises }) {
  // A last milestone has the code and the checks of those before it.
  const continued = new Set(exercises.flatMap(({ continues }) => continues?.ids ?? []));
  const ofExercise = (exercise) => {
    const { kind, task } = exercise;
    const checked = (source) => gradedProgram(task, source);
    if (kind === "code")
      return [exercise.solution, ...exercise.alternatives].map(({ source, line }) => [line, checked(source)]);
    if (kind === "predict") return exercise.variants.map(({ source, line }) => [line, checked(source)]);
    return kind === "order" ? [[exercise.line, checked(exercise.lines.join("\n"))]] : [];
  };
  return [
    ...examples.map((example) => [example.line, exampleProgram(example, example.earlier)]),
    ...exercises.filter(({ id }) => !continued.has(id)).flatMap(ofExercise),
  ];
}

/** All that a run gives, but for objects' addresses and the timings that two examples print. */
const outcome = ({ output, phases, ending, objects }) =>
  JSON.parse(
    JSON.stringify({ output, phases: [...phases], ending, objects }).replace(
      /0x[0-9a-f]{8}|[\d.]+ (ms|seconds|\w+\/s)\b/g,
      "…",
    ),
  );

test.each(lessons.map((lesson) => [lesson.id, lesson]))(
  "tracing changes no example or solution of %s",
  async (_id, lesson) => {
    for (const [line, unseeded] of programsOf(lesson)) {
      const program = { ...unseeded, setup: `${unseeded.setup ?? ""}\nsrand 1` };
      const [plain, traced] = [await ruby.run(program), await ruby.run({ ...program, trace: {} })];
      expect.soft(outcome(traced), `line ${line}`).toEqual(outcome(plain));

      const { trace } = traced;
      expect
        .soft(trace.steps.at(-1)?.event === "finish" || trace.isTruncated, `line ${line} is traced to its end`)
        .toBe(true);
      for (const index of [0, trace.steps.length >> 1, trace.steps.length - 1])
        expect(graphAt(trace, index, namedValuesAt(trace, index)).subjects[0].lookup).not.toEqual([]);
    }
  },
);
