import { describe, expect, test } from "vitest";
import { ruby, run } from "../../../testing";
import { LESSON_LIMITS } from "../../limits";

/** The code's value, or the class of its error, in a folder with the file `a`. */
async function outcome(code: string): Promise<string> {
  const { stdout, stderr } = await run(`File.write("a", "text"); p((begin; ${code}; rescue => e; e.class; end))`);
  return (stdout + stderr).trim();
}

describe("files behave as on Linux", () => {
  test.each([
    ['require "logger"; l = Logger.new("l", 3, 100); 20.times { l.info "x" }; Dir["l*"]', '["l", "l.0", "l.1"]'],
    ['require "pstore"; s = PStore.new("s"); s.transaction { s[:n] = 1 }; s.transaction(true) { s[:n] }', "1"],
    ['require "tempfile"; Tempfile.create(anonymous: true) { it << 1; it.fsync; it.rewind; it.read }', '"1"'],
    [
      'a, b = File.open("a"), File.open("a"); try = -> { b.flock(it | File::LOCK_NB) }; [a.flock(File::LOCK_SH), try[File::LOCK_SH], try[File::LOCK_EX], a.close, try[File::LOCK_EX]]',
      "[0, 0, false, nil, 0]",
    ],
    [
      '[File.executable?("a"), File.chmod(0750, "a"), File.executable?("a"), "%o" % File.stat("a").mode]',
      '[false, 1, true, "100750"]',
    ],
    [
      'File.umask(027); Dir.mkdir("d"); File.write("b", ""); File.open("c", "w", 0600) {}; %w[d b c].map { "%o" % File.stat(it).mode }',
      '["40750", "100640", "100600"]',
    ],
    ['File.chmod(0600, "missing")', "Errno::ENOENT"],
    ['(Time.now - File.mtime("a")).abs < 60', "true"],
    [
      'require "fileutils"; File.utime(5, 6, "a"); FileUtils.cp("a", "b", preserve: true); File.write("a", ""); [File.mtime("b").to_i, File.mtime("a") > File.mtime("b")]',
      "[6, true]",
    ],
    [
      'Dir.mkdir("d"); File.symlink("../a", "d/b"); File.symlink("/app/d", "e"); [File.read("e/b"), File.readlink("e/b"), File.realpath("e/b"), File.symlink?("e"), File.delete("e"), Dir["d/*"]]',
      '["text", "../a", "/app/a", true, 1, ["d/b"]]',
    ],
    ['File.symlink("b", "b"); File.read("b")', "Errno::ELOOP"],
    ['File.link("a", "b"); [File.stat("a").nlink, File.identical?("a", "b")]', "[2, true]"],
    ['Dir.mkdir("d"); File.rename("d", "d/e")', "Errno::EINVAL"],
    ['File.write("b", ""); File.rename("a", "b"); [File.read("b"), File.exist?("a")]', '["text", false]'],
    ['File.read(".")', "Errno::EISDIR"],
    ['File.read("a/b")', "Errno::ENOTDIR"],
    ['[File.exist?(""), Dir.chdir("../tmp/.") { Dir.pwd }]', '[false, "/tmp"]'],
    ['Dir.open("/app") { Dir.glob("a", base: it) }', '["a"]'],
    ['f = File.open("a"); g = f.dup; f.sysread(2); f.close; g.read', '"xt"'],
    ['IO.new(IO.sysopen("a")).read', '"text"'],
    ['out = $stdout.dup; $stdout.reopen("b", "w"); puts 1; $stdout.reopen(out); File.read("b")', '"1\\n"'],
    ['File.write("/dev/stdout", "x")', "x1"],
    [
      'r, w = IO.pipe; [IO.select([r], nil, nil, 0), r.read_nonblock(1, exception: false), w.write("a\\nb"), r.gets, w.close, r.read]',
      '[nil, :wait_readable, 3, "a\\n", nil, "b"]',
    ],
    ["r, w = IO.pipe; r.close; w << 1", "Errno::EPIPE"],
    [
      'Dir.mkdir("d"); 500.times { File.write("d/file-#{it}", "") }; seen = 0; Dir.each_child("d") { seen += File.delete("d/#{it}") }; [seen, Dir.children("d")]',
      "[500, []]",
    ],
    [
      'Dir.mkdir("d"); 500.times { File.write("d/#{it}", "") }; Dir.each_child("d") { File.rename("d/#{it}", "d/#{it}x") }; Dir["d/*"].grep(/\\dx$/).size',
      "500",
    ],
  ])("%s", async (code, expected) => {
    expect(await outcome(code)).toBe(expected);
  });

  test("unread data in a pipe counts towards the limit for files", async () => {
    const { ending } = await run('r, w = IO.pipe; loop { w << "x" * 9_000_000 }');
    expect(ending).toEqual({ kind: "limit", limit: "files" });
  });
});

describe("CPU time", () => {
  const CLOCKS = `def clocks = [Process.times.utime, *[Process::CLOCK_PROCESS_CPUTIME_ID, Process::CLOCK_THREAD_CPUTIME_ID,
    :TIMES_BASED_CLOCK_PROCESS_CPUTIME_ID, :CLOCK_BASED_CLOCK_PROCESS_CPUTIME_ID].map { Process.clock_gettime(it) }]`;

  test("starts with the program, and advances as it works", async () => {
    const { stdout } = await run(`${CLOCKS}
      first = clocks; nil until clocks.zip(first).all? { |now, before| now > before }; p clocks.max < 10`);
    expect(stdout).toBe("true\n");
  });

  test("leaves out a sleep", async () => {
    const { stdout } = await run(
      'require "benchmark"; real = nil; cpu = Benchmark.measure { real = Benchmark.realtime { sleep 1 } }.total; p cpu < real',
    );
    expect(stdout).toBe("true\n");
  });
});

test("waiting for another thread is still a deadlock error", async () => {
  expect((await run("Queue.new.pop")).stderr).toContain("No live threads left");
});

test.each(["sleep 60", "sleep", "IO.pipe.then { |r, w| r.read }"])("%s can be stopped", async (source) => {
  const stop = new AbortController();
  const program = { role: "command", path: "main.rb", source: `puts 1; ${source}`, stdin: "", limits: LESSON_LIMITS };
  const onEvent = (event) => event.type === "output" && setTimeout(() => stop.abort(), 50);
  expect((await ruby.run(program, { signal: stop.signal, onEvent })).ending).toEqual({ kind: "stopped" });
});
