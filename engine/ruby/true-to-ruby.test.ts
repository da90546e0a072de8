import { describe, expect, test } from "vitest";
import { run } from "../testing";

describe("a program behaves as under ruby main.rb", () => {
  test.each([
    ["Unicode", 'puts "exposé 日本 🙂", "é".size, __ENCODING__', "exposé 日本 🙂\n1\nUTF-8\n"],
    ["a character split over two writes", 'print "\\xC3"; print "\\xA9"', "é"],
    ["being the main program", "p __FILE__ == $0, __dir__ == Dir.pwd, ARGV", "true\ntrue\n[]\n"],
    ["TOPLEVEL_BINDING", "x = 1; TOPLEVEL_BINDING.eval('x += 1'); p x, TOPLEVEL_BINDING.local_variables", "2\n[:x]\n"],
    ["a top-level def", "def hi = 1\np Object.private_method_defined?(:hi), self", "true\nmain\n"],
    ["a top-level return", "p 1; return; p 2", "1\n"],
    ["BEGIN and END", "END { p 3 }; p 2; BEGIN { p 1 }", "1\n2\n3\n"],
    ["at_exit, last first", "at_exit { p 1 }; at_exit { p 2; at_exit { p 3 } }", "2\n3\n1\n"],
    ["DATA", "s = <<A\n__END__\nA\nprint DATA.read\n__END__\nünder\n", "ünder\n"],
    ["magic comments", '# frozen_string_literal: true\n# encoding: utf-8\np "a".frozen?', "true\n"],
    ["an encoding comment", "# encoding: iso-8859-1\np __ENCODING__", "#<Encoding:ISO-8859-1>\n"],
    ["a byte-order mark", "\uFEFFp 1", "1\n"],
    ["refinements", "module R; refine(Integer) { def hi = :hi }; end\nusing R\np 1.hi", ":hi\n"],
    ["callcc", 'require "continuation"; i = 0; k = nil; callcc { k = it }; i += 1; k.() if i < 3; p i', "3\n"],
    ["fibers", "e = [1, 2].each; f = Fiber.new { Fiber.yield e.next; e.next }; p f.resume, f.resume", "1\n2\n"],
    ["TracePoint", "def a = 1\nTracePoint.new(:call) { p it.method_id }.enable { a }", ":a\n"],
    [
      "sleep",
      "t = Process.clock_gettime(Process::CLOCK_MONOTONIC); sleep 0.05; p Process.clock_gettime(Process::CLOCK_MONOTONIC) - t > 0.04",
      "true\n",
    ],
    [
      "files",
      'File.write("a", "1"); File.open("a", "a") { it << 2 }; p File.read("a"), Dir["*"]',
      '"12"\n["a", "main.rb"]\n',
    ],
    ["an existing folder", 'Dir.mkdir("a"); begin; Dir.mkdir("a"); rescue => e; p e.class; end', "Errno::EEXIST\n"],
    ["temporary files", 'require "tmpdir"; Dir.mktmpdir { FileUtils.touch("#{it}/a"); p Dir.children(it) }', '["a"]\n'],
    [
      "the standard library",
      "%w[json yaml ostruct csv erb set date logger].each { require it }; puts JSON.dump(OpenStruct.new(a: 1).to_h)",
      '{"a":1}\n',
    ],
    ["RubyGems", 'gem "minitest", ">= 5"; p Gem::Version.new("1.10") > Gem::Version.new("1.9")', "true\n"],
    [
      "blocks nested 150 deep, with GC and rescue at the bottom",
      "def down(n) = n == 0 ? (GC.start; raise('x') rescue 0) : [n].map { down(n - 1) }.sum + 1\np down(150)",
      "150\n",
    ],
    ["plain recursion 9,000 deep", "def down(n) = n == 0 ? 0 : down(n - 1) + 1\np down(9000)", "9000\n"],
  ])("%s", async (_name, source, stdout) => {
    expect(await run(source)).toMatchObject({ stdout, ending: { kind: "exit", status: 0 } });
  });

  test.each([
    ["exit 3", 3, ""],
    ["exit! 4", 4, ""],
    ["exit false", 1, ""],
    ['abort "no"', 1, "no\n"],
    ["at_exit { exit 5 }", 5, ""],
    ['def a = raise("boom")\na', 1, "main.rb:1:in 'Object#a': boom (RuntimeError)\n\tfrom main.rb:2:in '<main>'\n"],
    ["x = 1; def x.a() = 1", 1, "main.rb:1:in '<main>': can't define singleton (TypeError)\n"],
  ])("%s ends with status %i", async (source, status, stderr) => {
    expect(await run(source)).toMatchObject({ stderr, ending: { kind: "exit", status } });
  });

  test("at_exit sees the error that ends the program", async () => {
    expect((await run("at_exit { p $! }; raise 'boom'")).stdout).toBe("#<RuntimeError: boom>\n");
  });

  test("an uncaught error has did_you_mean and error_highlight", async () => {
    const { stderr } = await run('"a".upcas');
    expect(stderr).toContain('"a".upcas\n   ^^^^^^');
    expect(stderr).toContain("Did you mean?  upcase");
  });

  test("gets reads the input, and then nil", async () => {
    expect((await run("p gets, $stdin.gets, gets", { stdin: "é\nb" })).stdout).toBe('"é\\n"\n"b"\nnil\n');
  });

  test("load and require_relative find the files beside it", async () => {
    const files = [
      { path: "lib/a.rb", content: 'require_relative "b"; p :a' },
      { path: "lib/b.rb", content: "p :b" },
    ];
    expect((await run('require_relative "lib/a"; require "./lib/a"; load "lib/b.rb"', { files })).stdout).toBe(
      ":b\n:a\n:b\n",
    );
  });

  test("Minitest runs at exit, and shows two long strings without a diff program", async () => {
    const { stdout, stderr, ending } = await run(`require "minitest/autorun"
      class T < Minitest::Test
        def test_a = assert(true)
        def test_b = assert_equal("a\\nb" * 20, "a\\nc" * 20)
      end`);
    expect(stdout).toContain("2 runs, 2 assertions, 1 failures, 0 errors");
    expect({ stderr, ending }).toEqual({ stderr: "", ending: { kind: "exit", status: 1 } });
  });

  test("test/unit runs at exit", async () => {
    const { stdout } = await run('require "test/unit"; class T < Test::Unit::TestCase; def test_a = assert(true); end');
    expect(stdout).toContain("1 tests, 1 assertions, 0 failures");
  });

  test("random numbers differ from run to run", async () => {
    expect((await run("p rand(10**18)")).stdout).not.toBe((await run("p rand(10**18)")).stdout);
  });

  test("a class from the last run is gone", async () => {
    await run("class Dog < String; end; $seen = 1; File.write('left', '')");
    expect((await run("class Dog < Array; end; p $seen, File.exist?('left')")).stdout).toBe("nil\nfalse\n");
  });

  test("a worker still works after a few hundred runs", async () => {
    for (let count = 0; count < 200; count++) expect((await run(`p ${count}`)).stdout).toBe(`${count}\n`);
  });
});

describe("the harness leaves no trace", () => {
  const survey = `p Object.ancestors, Kernel.ancestors, Object.instance_methods(false), Object.private_instance_methods(false)
    p local_variables, instance_variables, singleton_methods.sort, caller(0), 1.respond_to?(:to_json), 1.respond_to?(:pretty_print)
    p (Object.constants + global_variables + Object.new.methods).grep(/harness|eigen|claim|^JS$|Minitest|Prism/i)`;
  const clean = `[Object, Kernel, BasicObject]\n[Kernel]\n[]\n[]\n[]\n[]\n[:inspect, :to_s]\n["main.rb:2:in '<main>'"]\nfalse\nfalse\n[]\n`;

  test.each([
    ["a command", { role: "command" }],
    ["an example", { role: "example" }],
    ["an answer under Check", { role: "answer", checks: [{ kind: "claims", source: "1 # => 1" }] }],
  ])("in %s", async (_name, more) => {
    expect((await run(`${survey} # => []`, more)).stdout).toBe(clean);
  });

  test("in the backtrace of an answer that shares the setup's variables", async () => {
    const { stdout } = await run("def hi = 1\np base, caller(0), Object.private_method_defined?(:hi)", {
      role: "answer",
      setup: "base = 1",
    });
    expect(stdout).toBe(`1\n["main.rb:2:in '<main>'"]\ntrue\n`);
  });

  test("in the file that an example reads as its own", async () => {
    const source = "print File.read(__FILE__) # => nil";
    expect((await run(source, { role: "example" })).stdout).toBe(`${source}\n`);
  });
});
