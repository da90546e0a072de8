import fc from "fast-check";
import { expect, test } from "vitest";
import { feedbackAsText } from "../feedback/as-text";
import { feedbackOn } from "../feedback/feedback";
import { parse, ruby } from "../testing";
import { carryOver, filesOf, joinFiles } from "./answer-files";
import { gradeCode } from "./code";
import { pathProblem } from "./file-names";
import { answerProgram } from "./task";
import { standaloneCheck } from "./whole-check";

const task = {
  path: "lib/shop.rb",
  hasFiles: true,
  setup: "",
  stdin: "",
  files: [],
  uses: [],
  forbids: ["eval"],
  checks: [{ kind: "claims", name: "adds up", source: "Shop::Cart.new([2, 3]).total # => 5" }],
};
const MAIN = '# The shop\nrequire_relative "shop/cart"';
const cart = (body) =>
  `module Shop\n  class Cart\n    def initialize(prices)\n      @prices = prices\n    end\n\n    def total\n      ${body}\n    end\n  end\nend`;
const join = (files) => joinFiles(Object.entries(files).map(([path, source]) => ({ path, source })));
const answer = (source, main = MAIN) => join({ "lib/shop.rb": main, "lib/shop/cart.rb": source });

async function told(text) {
  const verdict = await gradeCode(ruby, task, text);
  const feedback = await feedbackOn({ ruby, parse }, { task, answer: text, verdict }, []);
  return { verdict, feedback, text: feedbackAsText(verdict, feedback).feedback };
}

test("any files come back from their stored text as they were", () => {
  const piece = fc.constantFrom("\n", "\r", "#", "# ==> ", "a.rb", " <==", "# ==> b.rb <==", "x", "\u2028");
  const source = fc.array(piece).map((pieces) => pieces.join(""));
  const property = fc.property(fc.array(source, { minLength: 1, maxLength: 4 }), (sources) => {
    const files = sources.map((text, index) => ({ path: `${"abcd"[index]}.rb`, source: text }));
    expect(filesOf({ path: "a.rb", hasFiles: true }, joinFiles(files))).toEqual(files);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("the stored form stays as it is, and an answer from before an exercise had several files is its main one", () => {
  expect(join({ "a.rb": "1\n", "b/c.rb": "# ==> x <==" })).toBe("# ==> a.rb <==\n1\n\n# ==> b/c.rb <==\n## ==> x <==");
  expect(filesOf(task, "p 1")).toEqual([{ path: "lib/shop.rb", source: "p 1" }]);
  expect(filesOf({ path: "main.rb" }, "# ==> a.rb <==\n1")).toEqual([{ path: "main.rb", source: "# ==> a.rb <==\n1" }]);
});

test("a milestone keeps the learner's files, and adds only the starter's new ones", () => {
  const own = join({ "lib/shop.rb": "mine", "lib/x.rb": "x" });
  expect(carryOver(task, own, join({ "lib/shop.rb": "", "lib/new.rb": "new" }))).toBe(
    `${own}\n# ==> lib/new.rb <==\nnew`,
  );
  expect(carryOver({ path: "main.rb" }, "mine", "starter")).toBe("mine");
});

test("the main file loads the others, by their path or from lib, and nothing else does", async () => {
  const passes = async (main) => (await gradeCode(ruby, task, answer(cart("@prices.sum"), main))).passed;
  expect([await passes(MAIN), await passes('require "shop/cart"'), await passes("")]).toEqual([true, true, false]);
});

test("forbids and the size limit see every file", async () => {
  const hidden = await gradeCode(ruby, task, answer(cart('eval("5")'), `${MAIN}\n__END__`));
  expect(hidden.checks.map(({ passed }) => passed)).toEqual([true, false]);
  const long = `# ${"x".repeat(150_000)}`;
  expect((await gradeCode(ruby, task, answer(long, long))).failure.message).toContain("longer than 200 kB");
});

test.each([
  ["an error", cart("@prices.sum / 0"), "ZeroDivisionError on line 8 of lib/shop/cart.rb"],
  ["a syntax error", cart("@prices.sum)"), "SyntaxError on line 8 of lib/shop/cart.rb: unexpected ')'"],
  ["a pasted character", cart("@prices.sum\u00a0"), "Line 8 of lib/shop/cart.rb has a no-break space"],
])("%s names its file", async (_kind, source, expected) => {
  expect((await told(answer(source))).text).toContain(expected);
});

test("an error while loading has the calls from both files", async () => {
  const { verdict } = await told(answer("\nraise"));
  expect(verdict.failure.calls.map(({ file, line }) => `${file}:${line}`)).toEqual([
    "lib/shop/cart.rb:2",
    "lib/shop.rb:2",
  ]);
});

test("a diagnosis counts lines in the file that it names", async () => {
  const { feedback } = await told(answer(cart("@prices.summ")));
  expect(feedback).toMatchObject({ kind: "diagnosis", isCertain: true, file: "lib/shop/cart.rb" });
  const places = feedback.message.match(/line \d+[^,)]{0,20}/g);
  expect(places.length).toBeGreaterThan(0);
  for (const place of places) expect(place).toMatch(/^line [48] of lib\/shop\/cart.rb/);
});

test.each(["", "# require_relative 'shop/cart'", "Shop::Cart"])(
  "a file that the main file %j does not load is the cause",
  async (main) => {
    const { feedback } = await told(answer(cart("@prices.sum"), main));
    expect(feedback.message).toBe(
      'Nothing loads `lib/shop/cart.rb`, so its code has not run. Add `require_relative "shop/cart"` to `lib/shop.rb`.',
    );
  },
);

test("a file that is loaded by a computed path is not blamed", async () => {
  const { feedback } = await told(answer(cart("@prices.summ"), 'Dir.glob("#{__dir__}/shop/*") { require it }'));
  expect(feedback.message).toContain("`summ`");
});

test("steps are in the files of the answer", async () => {
  const { trace } = await ruby.run({ ...answerProgram(task, answer(cart("5"))), trace: {} });
  expect(new Set(trace.steps.map(({ frame }) => frame.file.name))).toEqual(
    new Set(["lib/shop.rb", "lib/shop/cart.rb"]),
  );
});

test("a check that is taken to the playground brings every file", async () => {
  const text = answer(cart("4"), `${MAIN}\nprint "tried out" if __FILE__ == $PROGRAM_NAME`);
  const { checks } = await gradeCode(ruby, task, text);
  const { files, pieces } = standaloneCheck(task, text, checks[0]);
  const program = {
    ...answerProgram({ ...task, path: "main.rb", hasFiles: false, files }, pieces.join("\n")),
    role: "example",
  };
  const { phases, output } = await ruby.run(program);
  expect(output[0].text).toBe("tried out");
  expect(phases.get("main").claims[0].observations[0].observation.text).toBe("4");
});

test.each([
  ["lib/größe 2.rb", null],
  ["../up.rb", "cannot be a file's name"],
  ["/root.rb", "cannot be a file's name"],
  ["a\nb.rb", "cannot be a file's name"],
  ["LIB/shop.rb", "There is already a file lib/shop.rb"],
  ["lib/shop.rb/inner.rb", "There is already a file lib/shop.rb"],
  ["data.rb", "There is already a file data.rb"],
  [`${"a".repeat(200)}.rb`, "at most 200 characters"],
])("the name %j", (path, problem) => {
  expect(pathProblem(path, [task], [{ path: "data.rb" }])).toEqual(problem && expect.stringContaining(problem));
});
