import { describe, expect, test } from "vitest";
import { exerciseText, fence, lessonOf, prove, ruby } from "../testing";
import { TRACE_LIMITS } from "../trace/model";
import { Moves } from "../trace/moves";
import { resolveSource, traceInto, wayInto } from "./source";

const source = (of, body = "") => (body ? `<Source of="${of}">\n\n${body}</Source>\n\n` : `<Source of="${of}" />\n\n`);
const problem = (line, pattern) => [{ line, message: expect.stringMatching(pattern) }];
const ESCAPE = "Shellwords.shellescape";
const CALL = fence("ruby", 'require "shellwords"\nputs "a b".shellescape');
const OTHER_CALL = fence("ruby", 'require "shellwords"\n"a b".shellsplit');
const TASK = fence("ruby solution", "def one = 1") + fence('ruby check="is one"', "one # => 1");

describe("the proof", () => {
  test.each([
    ["Minitest::Runnable.inherited", 'require "minitest"\nclass OneTest < Minitest::Test; end'],
    ["Minitest::Spec::DSL#let", 'require "minitest/spec"\ndescribe("it") { let(:one) { 1 } }'],
    ["Rake::Task#execute", 'require "rake"\nextend Rake::DSL\ntask(:one) { 1 }.invoke'],
    ["ERB::Compiler#compile", 'require "erb"\nERB.new("<%= 1 %>")'],
    ["Object#DelegateClass", 'require "delegate"\nDelegateClass(Array)'],
    [
      "Psych::Handlers::Recorder#scalar",
      'require "psych"\nrequire "psych/handlers/recorder"\nPsych::Handlers::Recorder.new.scalar',
    ],
  ])("passes an example that reaches %s", async (of, code) => {
    expect(await prove(source(of, fence("ruby", code)))).toEqual([]);
  });

  test("reports an example that does not reach the method, or calls only its twin", async () => {
    expect(await prove(source(ESCAPE, OTHER_CALL))).toMatchObject(problem(5, /never reaches Shellwords.shellescape/));
    const twin = 'require "psych"\nrequire "psych/handlers/recorder"\nPsych::Handlers::Recorder.new.end_mapping';
    expect(await prove(source("Psych::Handlers::Recorder#scalar", fence("ruby", twin)))).toMatchObject(
      problem(5, /never reaches/),
    );
  });

  test("reports a call that comes after the last recorded step", async () => {
    const late = fence("ruby", `require "shellwords"\n${TRACE_LIMITS.steps}.times { 1 }\n"a".shellescape`);
    expect(await prove(source(ESCAPE, late))).toMatchObject(problem(5, /ends before it reaches/));
  });

  test("proves the example as any other, and reports its error once", async () => {
    expect(await prove(source(ESCAPE, CALL + fence("output", "a b")))).toMatchObject(problem(12, /output fence/));
    expect(await prove(source(ESCAPE, fence("ruby", '"a".shellescape')))).toMatchObject(problem(8, /NoMethodError/));
  });

  test.each([
    [source("Array#push"), 5, /written in C/],
    [source("shellescape"), 5, /must name a method/],
    ['<Source of="ERB#result" require="../erb" />', 5, /must name one file/],
    [source(ESCAPE, `Words.\n\n${CALL}`), 5, /may hold one ruby fence/],
    [source(ESCAPE, fence("ruby norun", "1")), 5, /may hold one ruby fence/],
    [source("Rake::Task#actions", fence("ruby", "1")), 5, /has no steps/],
    [`<Card id="one">\n\nWhat?\n\n---\n\n${source(ESCAPE)}</Card>`, 11, /cannot be inside a card/],
    [exerciseText(`${TASK}<Explanation>\n\n${source("Array#push")}</Explanation>\n\n`), 17, /written in C/],
  ])("refuses %j", async (body, line, message) => {
    expect(await prove(body)).toMatchObject(problem(line, message));
  });

  test("passes one in an exercise's prompt", async () => {
    expect(await prove(exerciseText(source(ESCAPE, CALL) + TASK))).toEqual([]);
  });
});

describe("the way in", () => {
  const wayOf = async (body) => {
    const [first] = lessonOf(body).sources;
    return wayInto(first, await resolveSource(ruby, first));
  };

  test("is the nearest example that reaches the method", async () => {
    const far = CALL.replace("a b", "far");
    const { example, origin } = await wayOf(`${far}${CALL}${OTHER_CALL}${source(ESCAPE)}`);
    expect(origin).toBe("nearby");
    expect(example.source).toContain('"a b".shellescape');
  });

  test("is never an example from a hint, but a start that requires the library", async () => {
    const { example, origin } = await wayOf(source(ESCAPE) + exerciseText(`${TASK}<Hint>\n\n${CALL}</Hint>\n\n`));
    expect(origin).toBe("blank");
    expect(example.source).toMatch(/^require "shellwords"\n\n#/);
  });
});

test("the stepper opens in the method and stays there, after any number of library steps", async () => {
  const busy = `require "shellwords"\n20.times { ("a " * 200).shellsplit }\n"a b".shellescape`;
  const [first] = lessonOf(source(ESCAPE, fence("ruby", busy))).sources;
  const { target } = (await resolveSource(ruby, first)).method;
  const { steps } = (await traceInto(ruby, first.example, target)).trace;
  const moves = new Moves(steps, target);
  expect(moves.start).toBeGreaterThan(TRACE_LIMITS.librarySteps);
  expect(steps[moves.start]).toMatchObject({ event: "call", frame: { line: target.firstLine } });
  expect(steps[moves.next(moves.start)]).toMatchObject({ event: "line", method: "shellescape" });
  expect(steps[moves.back(moves.start)].frame).toMatchObject({ file: { kind: "main" }, line: 3 });
  expect(steps[moves.out(moves.start)].frame.file.kind).toBe("main");
});
