import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { startNodeRuby } from "../ruby/hosts/node";
import { exerciseText, fence, lessonOf, parse, prove } from "../testing";
import { CHECKING_WORKERS, Checker } from "./checker";
import { FairQueue } from "./fair-queue";

function openChecker() {
  const pool = startNodeRuby(join(import.meta.dirname, "../../dist/ruby"), { workers: CHECKING_WORKERS });
  onTestFinished(() => pool.close());
  const started = [];
  const ended = [];
  const run = async (program, options) => {
    started.push(program.source);
    const result = await pool.run(program, options);
    ended.push(result.ending.kind);
    return result;
  };
  return { checker: new Checker({ run }, parse), started, ended };
}

const BROKEN =
  fence("ruby", "a = 1\na # => 2") +
  fence("ruby continue", "puts a") +
  fence("output", "3") +
  exerciseText(`Prompt.\n\n${fence("ruby solution", "b = 1")}${fence('ruby check="b"', "b # => 2")}`) +
  `\n<Predict id="p" title="P">\n\n${fence("ruby", "p rand")}</Predict>\n`;

test("it finds what check finds, at the same lines, and runs again only what has changed", async () => {
  const { checker, started } = openChecker();
  const expectAsCheck = async (body) => {
    const { problems } = await checker.check([lessonOf(body)], "ann");
    const found = await prove(body);
    expect(found).toHaveLength(4);
    expect(problems).toEqual(
      found.map((one) => ({ ...one, message: one.message.replace(", or run check --fix", "") })),
    );
  };
  await expectAsCheck(BROKEN);
  started.length = 0;
  await expectAsCheck(`Two more\nlines.\n\n${BROKEN.replace("Prompt.", "Reworded.")}`);
  expect(started).toEqual([]);
  await expectAsCheck(BROKEN.replace("a = 1", "a = 5"));
  expect(started).toEqual(["a = 5\na # => 2", "puts a"]);
});

test("one author's endless loops do not block another, and stop once nobody waits for them", async () => {
  const { checker, started, ended } = openChecker();
  const controller = new AbortController();
  const loops = Array.from({ length: 40 }, (_, number) => fence("ruby", `loop { ${number} }`)).join("");
  const looping = checker.check([lessonOf(loops)], "ann", controller.signal);

  expect(await checker.check([lessonOf(fence("ruby", "1 # => 1"))], "ben")).toEqual({
    problems: [],
    done: 1,
    total: 1,
  });
  expect(started.indexOf("1 # => 1")).toBeLessThan(5);

  controller.abort();
  expect(await looping).toEqual({ problems: [], done: 0, total: 40 });
  await vi.waitFor(() => expect(ended.filter((kind) => kind === "stopped").length).toBeGreaterThan(30), {
    timeout: 60_000,
  });
});

test("requesters are served round-robin, whatever their backlog", async () => {
  const queue = new FairQueue(1);
  const order = [];
  await Promise.all([..."aaaabbc"].map((requester) => queue.run(requester, async () => order.push(requester))));
  expect(order.join("")).toBe("aabcaba");
});

test("a source is checked at its line, and a preview looks its method up once", async () => {
  const { checker, started } = openChecker();
  const body = '<Source of="Shellwords.shellescape" />\n\n<Source of="Array#push" />\n';
  for (const above of ["", "Words.\n\n"]) {
    const lesson = lessonOf(above + body);
    const { problems } = await checker.check([lesson], "ann");
    expect(problems).toMatchObject([{ line: above ? 9 : 7, message: expect.stringContaining("written in C") }]);
    expect((await checker.source(lesson.sources[0], "ann")).method.file).toBe("shellwords.rb");
  }
  expect(started).toHaveLength(3);
});
