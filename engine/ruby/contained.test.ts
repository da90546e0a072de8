import { afterEach, expect, test } from "vitest";
import { ruby, run } from "../testing";
import { LESSON_LIMITS } from "./limits";

afterEach(async () => {
  expect((await run('p :fine, File.size($".grep(/rubygems.rb$/)[0]) > 0')).stdout).toBe(":fine\ntrue\n");
});

test.each(["js", "js.so", "witapi", "socket"])("there is no %s to require", async (name) => {
  expect((await run(`begin; require "${name}"; rescue LoadError => e; puts e.message; end`)).stdout).toBe(
    `cannot load such file -- ${name}\n`,
  );
});

test("the host's files and environment are out of reach", async () => {
  const { stdout } = await run(
    `p Dir["/*"], File.exist?(${JSON.stringify(import.meta.filename)}), File.exist?("../../../etc"), ENV.keys`,
  );
  expect(stdout).toBe('["/app", "/dev", "/tmp", "/usr"]\nfalse\nfalse\n["LANG", "HOME", "TMPDIR"]\n');
});

test("no program can be started", async () => {
  const { stdout, stderr } = await run(
    'p system("true"); begin; `true`; rescue NotImplementedError => e; p e.class; end',
  );
  expect(stdout).toBe("nil\nNotImplementedError\n");
  expect(stderr).toContain("cannot start other programs");
});

test("damage to the standard library lasts for one run", async () => {
  const { stdout } = await run(
    'path = $".grep(/rubygems.rb$/)[0]; File.write(path, "") rescue p $!.class; File.delete(path)',
  );
  expect(stdout).toBe("Errno::EPERM\n");
});

test.each([
  ["time", "loop {}", 1],
  ["time", "sleep", 1],
  ["time", "begin; loop {}; ensure; loop {}; end", 1],
  ["time", "at_exit { sleep 60 }", 1],
  ["memory", 'a = []; loop { a << "x" * 50_000_000 }', 60],
  ["memory", '"x" * 1_000_000_000', 60],
  ["output", 'loop { print "x" * 1000 rescue nil }', 60],
  ["files", 'File.open("a", "w") { |f| loop { f.write("x" * 1_000_000) } }', 60],
  ["files", 'File.open("a", "w") { it.truncate(2_000_000_000) }', 60],
  ["files", 'loop { f = File.open("a", "w"); ($open ||= []) << f; File.delete("a"); f.write("x" * 9_000_000) }', 60],
  ["files", '1.step { File.write("f#{it}", "") }', 60],
])("the %s limit stops %s and keeps the output so far", async (limit, source, seconds) => {
  const { stdout, ending } = await run(`print "before"; ${source}`, { limits: { ...LESSON_LIMITS, seconds } });
  expect(ending).toEqual({ kind: "limit", limit });
  expect(stdout).toMatch(/^before/);
  expect(stdout.length).toBeLessThanOrEqual(LESSON_LIMITS.outputBytes);
});

test("deleted files free their space", async () => {
  expect((await run('20.times { File.write("a", "x" * 9_000_000); File.delete("a") }; p :done')).stdout).toBe(
    ":done\n",
  );
});

test("a program past the source limit is not run", async () => {
  expect(await run(`p 1 #${"x".repeat(LESSON_LIMITS.sourceBytes)}`)).toMatchObject({
    stdout: "",
    ending: { kind: "limit", limit: "source" },
  });
});

test("a run can be stopped, and so can one that is queued behind it", async () => {
  const stop = new AbortController();
  const program = { role: "command", path: "main.rb", source: "puts 1; loop {}", stdin: "", limits: LESSON_LIMITS };
  const onEvent = (event) => event.type === "output" && stop.abort();
  const [first, second] = await Promise.all([
    ruby.run(program, { signal: stop.signal, onEvent }),
    ruby.run(program, { signal: stop.signal }),
  ]);
  expect(first).toMatchObject({ ending: { kind: "stopped" }, output: [{ text: "1\n" }] });
  expect(second).toMatchObject({ ending: { kind: "stopped" }, output: [] });
  expect([first.ending.wasWaiting, second.ending.wasWaiting]).toEqual([undefined, true]);
});
