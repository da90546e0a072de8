import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LESSON_LIMITS } from "../limits";
import { stdoutOf } from "../run";
import { readManifest } from "./node";
import { Runner } from "./runner";
import { createMessageHandler } from "./worker";

const read = (file) => readFileSync(`dist/ruby/${readManifest("dist/ruby")[file].name}`);
const code = new WebAssembly.Module(read("code"));
const parser = new WebAssembly.Module(read("parser"));

/** The real worker, in this thread, with a library that arrives only once `download` has resolved. */
function rubyWithLateLibrary(download) {
  return new Runner((receive) => {
    const handle = createMessageHandler({ send: receive, readInput: () => new Uint8Array(), readFile: (file) => file });
    handle({ type: "memory", memory: read("memory") });
    handle({ type: "code", code, parser });
    return {
      post: handle,
      async waitForLibrary() {
        await download();
        handle({ type: "library", library: read("library") });
      },
      terminate() {},
    };
  }, 1);
}

const program = (source, more = {}) => ({
  role: "example",
  path: "main.rb",
  source,
  stdin: "",
  limits: LESSON_LIMITS,
  ...more,
});
const offline = () => Promise.reject(new Error("offline"));

test("a program that does not read the library runs without it", async () => {
  const source = `
    p File.size($LOAD_PATH.resolve_feature_path("erb").last) > 0
    begin; [].frist; rescue NoMethodError => error; p error.corrections; end`;
  const ruby = rubyWithLateLibrary(offline);
  ruby.warmUp();
  const run = await ruby.run(program(source, { inspect: "all" }));
  expect(stdoutOf(run)).toBe("true\n[:first]\n");
});

test.each([
  ["a file", 'puts 1; begin; require "ostruct"; rescue Exception; puts "rescued"; end; p OpenStruct', {}],
  ["a transcoder", 'puts 1; p "日本".encode("Shift_JIS").bytes', {}],
  ["a file at exit", "puts 1; at_exit { pp 2 }", {}],
  ["Minitest", "puts 1", { checks: [{ kind: "minitest", source: "describe(1) { it { assert true } }" }] }],
])("a program that needs %s gives the same run, or none if it cannot arrive", async (_, source, more) => {
  let download = offline;
  const ruby = rubyWithLateLibrary(() => download());
  await expect(ruby.run(program(source, more))).rejects.toThrow("offline");

  download = async () => {};
  const late = await ruby.run(program(source, more));
  expect(late.ending).toEqual({ kind: "exit", status: 0 });
  expect(stdoutOf(late)).toMatch(/^1\n(OpenStruct\n|\[147, 250, 150, 123\]\n|2\n)?$/);
  expect(late).toEqual(await ruby.run(program(source, more)));
});

test("a console's session outlives a failed download and a stopped wait", async () => {
  let download = offline;
  const ruby = rubyWithLateLibrary(() => download());
  const line = program('count += 1; require "ostruct"; count', { role: "console" });
  await ruby.run(program("count = 1", { staysOpen: true }));
  await expect(ruby.run(line)).rejects.toThrow("offline");

  download = () => new Promise(() => {});
  const controller = new AbortController();
  const stopped = ruby.run(line, { signal: controller.signal });
  controller.abort();
  expect((await stopped).ending).toEqual({ kind: "stopped", wasWaiting: true });

  download = async () => {};
  expect((await ruby.run(line)).result).toBe("2");
});
