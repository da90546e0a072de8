import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fence, prove, run } from "../testing";
import { arrange } from "./arrangement";
import { changesBetween } from "./boxes";
import { completionRequest, completions } from "./completion";
import { GRAPH_LIMITS } from "./graph";
import { layOut } from "./layout";
import { lookUp, parseCall } from "./lookup";

async function objects(source, inspect = ["x"], more = {}) {
  const result = await run(source, { role: "example", inspect, ...more });
  expect(result.phases.get("main").error).toBeNull();
  const graph = result.objects;
  const nameOf = (ancestor) => graph.tables[ancestor.table].name;
  const describeSteps = (steps) =>
    steps?.filter(({ entry }) => entry).map(({ ancestor, finding }) => `${nameOf(ancestor)} ${finding}`);
  const path = (name) => {
    const { steps, outcome, fallback } = lookUp(graph, graph.subjects[0], name);
    return { outcome, steps: describeSteps(steps), fallback: describeSteps(fallback) };
  };
  return {
    ...result,
    graph,
    path,
    ancestors: graph.subjects[0]?.lookup.map((ancestor) => `${nameOf(ancestor)} ${ancestor.role}`),
  };
}

function expectValidLayout(graph) {
  const { boxes, width, height } = layOut(arrange(graph, graph.subjects));
  for (const [index, a] of boxes.entries()) {
    expect(a.x >= 0 && a.y >= 0 && a.x + a.width <= width && a.y + a.height <= height).toBe(true);
    for (const b of boxes.slice(index + 1)) {
      expect(a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y).toBe(true);
    }
  }
  return boxes;
}

const TOP = ["Object class", "Kernel included", "BasicObject class"];

test("modules appear in Ruby's lookup order", async () => {
  const { ancestors } = await objects(
    "module P; end; module I; end; module E; end; class A; prepend P; include I; end; x = A.new.extend(E)",
  );
  expect(ancestors).toEqual(["#<Class:x> singleton", "E extended", "P prepended", "A class", "I included", ...TOP]);
});

test("a class has the parallel chain of singleton classes, each beside its class", async () => {
  const { graph, ancestors } = await objects("class A; def self.a = 1; end; class B < A; end", ["B"]);
  expect(ancestors).toEqual([
    ..."B A Object BasicObject".split(" ").map((name) => `#<Class:${name}> singleton`),
    "Class class",
    "Module class",
    ...TOP,
  ]);
  const { cells } = arrange(graph, graph.subjects);
  const cell = (title) => cells.find((other) => other.title === title);
  for (const name of ["B", "A", "BasicObject"]) expect(cell(`#<Class:${name}>`).row).toBe(cell(name).row);
  expect([cell("#<Class:B>").isImplied, cell("#<Class:A>").isImplied]).toEqual([true, false]);
});

test.each(["5", "2**80", "1.5", "nil", ":a", '"a"', "[]", "{}", "1..2", "Time.now", "$stdout", "Integer", "Math"])(
  "every built-in method of %s is found where Ruby finds it",
  async (value) => {
    const { stdout, path } = await objects(`x = (${value}); x.methods.each { puts "#{it} #{x.method(it).owner}" }`);
    const owners = stdout
      .trim()
      .split("\n")
      .map((row) => row.split(" "));
    expect(owners.map(([name]) => path(name).steps[0])).toEqual(owners.map(([, owner]) => `${owner} answers`));
  },
);

test("an instance method that is looked up on its class is told apart from a missing one", async () => {
  const { graph } = await objects("x = Integer");
  const follow = (name) => lookUp(graph, graph.subjects[0], name);
  expect(follow("size")).toMatchObject({ outcome: "missing", isForInstances: true });
  expect(follow("bark")).toMatchObject({ outcome: "missing", isForInstances: false });
  expect(follow("to_s")).toMatchObject({ outcome: "answered", isForInstances: false });
});

test.each([
  [" size ", "", "size"],
  ["size()", "", "size"],
  [".size", "", "size"],
  ["n.size", "n", "size"],
  ["n&.size", "n", "size"],
  ["Integer#size", "Integer", "size"],
  ["n.round(1.5)", "n", "round"],
  ["[]=", "", "[]="],
  ["&", "", "&"],
])("%j is read as a call", (typed, receiver, name) => {
  expect(parseCall(typed)).toEqual({ receiver, name });
});

test("two objects share what they have in common", async () => {
  const { graph } = await objects("class A; end; x = A.new; y = A.new; def x.a = 1; y.singleton_class", ["x", "y"]);
  const boxes = expectValidLayout(graph);
  expect(boxes.map(({ title }) => title).sort()).toEqual([
    "#<Class:x>",
    "A",
    "BasicObject",
    "Kernel",
    "Object",
    "x",
    "y",
  ]);
});

describe("the path of a call", () => {
  const base = "class A; def m = 1; def method_missing(*) = 0; end\nclass B < A; def m = super; end\nx = B.new\n";
  const methodMissing = ["A answers", "BasicObject super"];

  test.each([
    ["", "m", { outcome: "answered", steps: ["B answers", "A super"] }],
    ["", "nope", { outcome: "missing", steps: [], fallback: methodMissing }],
    ["", "puts", { outcome: "private", steps: ["Kernel answers"], fallback: methodMissing }],
    ["class B; remove_method :m; end", "m", { outcome: "answered", steps: ["A answers"] }],
    ["class B; undef_method :m; end", "m", { outcome: "missing", steps: ["B blocks"], fallback: methodMissing }],
    [
      "class B; prepend Module.new; undef_method :m; end",
      "m",
      { outcome: "missing", steps: ["B blocks"], fallback: methodMissing },
    ],
    [
      "class B; remove_method :m; private :m; end",
      "m",
      { outcome: "private", steps: ["B redirects", "A answers"], fallback: methodMissing },
    ],
    ["class B; public :puts; end", "puts", { outcome: "answered", steps: ["B redirects", "Kernel answers"] }],
    [
      "module M; def k = 1; end; class B; include M; private :k; end",
      "k",
      { outcome: "private", steps: ["B redirects", "M answers"], fallback: methodMissing },
    ],
    ["class A; def k = 1; end; class B; def k = 2; end", "k", { outcome: "answered", steps: ["B answers", "A super"] }],
    ["class B; alias n m; end", "n", { outcome: "answered", steps: ["B answers", "A super"] }],
    ["class C < B; alias n m; end; x = C.new", "n", { outcome: "answered", steps: ["C answers", "A super"] }],
  ])("after %j, x.%s", async (more, name, expected) => {
    expect((await objects(base + more)).path(name)).toEqual(expected);
  });

  test("is the order in which real calls to super arrive", async () => {
    const module = fc.constantFrom("M0", "M1", "M2", "M3");
    const owner = fc.oneof(
      module,
      fc.constantFrom("C0", "C1", "C2", "x.singleton_class", "C1.singleton_class", "C2.singleton_class"),
    );
    const step = fc.oneof(
      fc
        .tuple(owner, fc.constantFrom("include", "prepend"), module)
        .map(([a, how, b]) => `(${a}.${how}(${b}) rescue ArgumentError)`),
      fc.tuple(fc.constantFrom("x", "C0", "C2"), module).map(([a, b]) => `${a}.extend(${b})`),
      owner.map((a) => `${a}.class_eval { def m = [__LINE__, *(super if defined?(super))] }`),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(step, { maxLength: 20, size: "max" }),
        fc.constantFrom("x", "C2"),
        async (steps, receiver) => {
          const start =
            '4.times { Object.const_set("M#{it}", Module.new) }; class C0; end; class C1 < C0; end; class C2 < C1; end; x = C2.new';
          const source = [start, ...steps, `p ${receiver}.respond_to?(:m) ? ${receiver}.m : []`].join("\n");
          const { graph, stdout } = await objects(source, receiver === "x" ? ["x", "C1"] : ["C2", "x"]);
          const reached = lookUp(graph, graph.subjects[0], "m").steps.filter(
            ({ finding }) => finding === "answers" || finding === "super",
          );
          expect(reached.map(({ entry }) => entry.line)).toEqual(JSON.parse(stdout));
          expectValidLayout(graph);
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe("inspection", () => {
  test("triggers no hooks, and ignores overridden reflection methods", async () => {
    const { ancestors, graph, stdout } = await objects(`
      class A; def initialize = @me = [self, { self => 1 }]; end
      x = A.new
      meta = A.singleton_class
      $log = log = []
      at_exit { p $log, (x.nope rescue $!.message) }
      spied = %i[class singleton_class ancestors inspect to_s name hash eql? == instance_variables instance_methods respond_to? respond_to_missing? const_missing]
      spied.each { |name| [A, meta].each { it.define_method(name) { |*| log << name; String } } }
      def A.method_missing(name, *) = $log << name
      class A; def singleton_method_added(name) = $log << name; end
      Array.define_method(:each) { |*| log << :each }
      at_exit { $log = log.dup; meta.remove_method(:name, :to_s) }`);
    expect(ancestors).toEqual(["A class", ...TOP]);
    expect(graph.subjects[0].variables).toEqual([{ name: "@me", sketch: "[#<A>, {#<A> => 1}]" }]);
    expect(stdout).toBe(`[]\n"undefined method 'nope' for an instance of A"\n`);
  });

  test.each([
    ["BasicObject.new", "BasicObject class", "#<BasicObject>"],
    ['"a".freeze', "String class", '"a"'],
    ['{ a: 1, "b" => 2 }', "Hash class", '{a: 1, "b" => 2}'],
    ["42", "Integer class", "42"],
    ["nil", "NilClass class", "nil"],
    ["Class.new.new", "anonymous class class", "#<(anonymous)>"],
    ["Class.new", "#<Class:x> singleton", "(anonymous)"],
    ["Module.new", "Module class", "(anonymous)"],
    ["[].tap { it << it }", "Array class", "[[[…]]]"],
    ["Object.new.tap(&:singleton_class)", "Object class", "#<Object>"],
  ])("works on %s", async (value, first, sketch) => {
    const { ancestors, graph } = await objects(`x = ${value}`);
    expect([ancestors[0], graph.subjects[0].sketch]).toEqual([first, sketch]);
    expectValidLayout(graph);
  });

  test("folds a huge graph, and keeps its whole path", async () => {
    const { graph, ancestors } = await objects(
      'x = Object.new; 300.times { |n| x.extend(Module.new); x.define_singleton_method("m#{n}#{"a" * 70}") {} }',
    );
    const boxes = expectValidLayout(graph);
    expect([ancestors.length, boxes.length]).toEqual([304, GRAPH_LIMITS.boxesPerColumn + 1]);
    expect(boxes.find(({ role }) => role === "singleton").footer).toBe(`${300 - GRAPH_LIMITS.linesPerBox} more`);
  });

  test("finds every variable and constant of the program", async () => {
    const { graph } = await objects("a = 1; module M; class C; end; S = String; end", "all");
    expect(graph.subjects.map(({ name }) => name)).toEqual(["a", "M", "M::C", "M::S", "self"]);
  });
});

test("changes between two runs are described", async () => {
  const cellsOf = async (source) => {
    const { graph } = await objects(source);
    return arrange(graph, graph.subjects).cells;
  };
  const before = await cellsOf("class A; def a = 1; def b = 1; end; x = A.new");
  const after = await cellsOf("class A; private def a = 1; end; x = A.new; def x.c = 1");
  expect(changesBetween(before, after).sentences).toEqual(["#<Class:x> is new", "a changed in A", "b is gone from A"]);
});

test("check refuses a diagram of something that is not there", async () => {
  expect(await prove(`<ObjectModel of="dor">\n\n${fence("ruby", "door = 1")}</ObjectModel>`)).toMatchObject([
    { line: 7, message: expect.stringContaining("cannot draw dor") },
  ]);
});

describe("the console", () => {
  const line = (source, more = {}) => run(source, { role: "console", ...more });

  test("continues from the program, keeps its state, and has _", async () => {
    expect((await run("a = 1; at_exit { puts :bye }", { role: "example", staysOpen: true })).stdout).toBe("bye\n");
    expect((await line("b = a + 1")).result).toBe("2");
    expect((await line("nope")).phases.get("main").error.classes[0]).toBe("NameError");
    expect((await line("def c")).result).toBeNull();
    expect((await line("[_, b, $!]")).result).toBe("[2, 2, nil]");
  });

  test("reports a syntax error at once, and reads a line by the variables that exist", async () => {
    await run("total = 8", { role: "example", staysOpen: true });
    expect((await line("class dog; end")).phases.get("main").error.classes[0]).toBe("SyntaxError");
    expect((await line("total /2")).result).toBe("4");
  });

  test("keeps its state while the next clean VM is made, and leaves nothing to later programs", async () => {
    for (const value of [1, 2, 3]) {
      const source = `p defined?(Kept); Kept = ${value}`;
      expect((await run(source, { role: "example", staysOpen: true })).stdout).toBe("nil\n");
      await new Promise((resolve) => setTimeout(resolve, 150));
      expect((await line("Kept")).result).toBe(String(value));
    }
  });

  test("restarts after a line that hangs", async () => {
    const { program } = await line("a = 1");
    expect((await line("loop {}", { limits: { ...program.limits, seconds: 1 } })).ending.kind).toBe("limit");
    expect((await line("defined?(a)")).result).toBe("nil");
  });

  test.each([
    ["p door.kn", ["knock"]],
    ["doo", ["door"]],
    ['"a".upc', ["upcase", "upcase!"]],
    ["Math.sq", ["sqrt"]],
    ["door.put", []],
  ])("completes %j from the live object", async (typed, expected) => {
    await line("door = Object.new; def door.knock = 1");
    const request = completionRequest(typed);
    const { objects: graph } = await line("", { inspect: request.receiver ? [request.receiver] : "all" });
    expect(completions(graph, request)).toEqual(expected);
  });

  test("never evaluates anything to complete it", () => {
    expect(completionRequest("door.smash.kn")).toBeNull();
  });
});
