import { expect, test } from "vitest";
import { LESSON_LIMITS } from "../ruby/limits";
import { run } from "../testing";
import { recordingOf } from "./recording";

async function record(source: string, overrides = {}) {
  const result = await run(source, { role: "answer", trace: { stopsEarly: true }, ...overrides });
  const { trace, cutOff, failure } = recordingOf(result, result.program);
  return [trace.steps.length > 0, cutOff, failure?.errorClass ?? failure?.message ?? null];
}

const checking = (source: string) => ({
  checks: [{ kind: "claims", source }],
  trace: { only: { check: 0 }, stopsEarly: true },
});

test.each([
  ["1", {}, [true, null, null]],
  ["", {}, [false, null, null]],
  ["1 / 0", {}, [true, null, "ZeroDivisionError"]],
  ["def", {}, [false, null, "SyntaxError"]],
  ["loop { 1 }", {}, [true, expect.stringContaining("first 10,000 steps"), null]],
  [
    "sleep",
    { limits: { ...LESSON_LIMITS, seconds: 1 } },
    [true, expect.stringMatching(/time limit.*first steps/), null],
  ],
  ["def a = 1", checking("a # => 2"), [true, null, null]],
  ["def a = 1 / 0", checking("a\n1 # => 2"), [true, null, "ZeroDivisionError"]],
  ["raise", checking("1 # => 1"), [false, null, "RuntimeError"]],
])("how the recording of %j ends", async (source, overrides, ending) => {
  expect(await record(source, overrides)).toEqual(ending);
});
