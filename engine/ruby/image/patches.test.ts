import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ruby } from "../../testing";
import { readManifest } from "../hosts/node";
import { LESSON_LIMITS } from "../limits";
import { stdoutOf } from "../run";
import { unpackArchive } from "../vm/archive";
import { STACK_BASE } from "../vm/c-api";
import { readSections, SECTION, writeSections } from "../vm/wasm-binary";
import { adaptModule } from "./adapt-module";
import { readLibrary, verifyBehaviour } from "./bake";
import { boot, evaluate } from "./boot";
import { constant } from "./instructions";
import prelude from "./prelude.rb?raw";
import { RubyModule, readFunctionIndices } from "./ruby-module";

// Each test alters the real ruby.wasm as a new release might, and expects an error that names the patch and its file.

const wasm = (name) => readFileSync(`node_modules/@ruby/4.0-wasm-wasi/dist/${name}.wasm`);
const bare = wasm("ruby");
const debug = wasm("ruby.debug+stdlib");
const indices = readFunctionIndices(debug, [bare]);
const library = unpackArchive(readFileSync(`dist/ruby/${readManifest("dist/ruby").library.name}`)).filter(
  ([label]) => typeof label === "string",
);

const adapt = (bytes = bare, names = indices) => adaptModule(new RubyModule(bytes, names), { maximumPages: 3200 });
const mismatch = (patch, problem, file) => new RegExp(`"${patch}".*${problem}.*Edit engine/ruby/${file}`, "s");

/** ruby.wasm with every `from` in one section overwritten by `to`. */
function altered(id, from, to) {
  const replace = (body) => {
    const copy = Buffer.from(body);
    const pattern = Buffer.from(from);
    for (let offset = copy.indexOf(pattern); offset >= 0; offset = copy.indexOf(pattern, offset + 1))
      copy.set(Buffer.from(to), offset);
    return copy;
  };
  return writeSections(readSections(bare).map((one) => (one.id === id ? { id, body: replace(one.body) } : one)));
}

describe.each([
  ["bind_eval", "vm/c-api.ts"],
  ["flock", "vm/os/libc.ts"],
  ["vm_call0_body", "image/patch-code.ts"],
  ["__imported_wasi_snapshot_preview1_fd_read", "image/patch-code.ts"],
])("the function %s", (symbol, file) => {
  test.each([
    ["no function has that name", (names) => names.delete(symbol)],
    ["several functions have that name", (names) => names.set(`${symbol}.1`, 0)],
    ['its signature is ":"', (names) => names.set(symbol, names.get("ruby_init"))],
  ])("is refused when %s", (problem, change) => {
    const names = new Map(indices);
    change(names);
    expect(() => adapt(bare, names)).toThrow(mismatch(symbol, problem, file));
  });
});

test("names are refused from a debug build that has none, or has other functions", () => {
  expect(() => readFunctionIndices(bare, [bare])).toThrow(mismatch("function names", "names no", "image/ruby-module"));
  expect(() => readFunctionIndices(debug, [bare, altered(SECTION.function, [1], [2])])).toThrow("different functions");
});

test.each([
  ["growable table", SECTION.table, [1, 0x70], [2], "image/adapt-module.ts"],
  ["memory limit", SECTION.memory, [1, 0], [1, 3], "image/adapt-module.ts"],
  ["globals", SECTION.global, constant(STACK_BASE), constant(STACK_BASE * 2), "image/patch-code.ts"],
  ["CONTEXT.stackMaximum", SECTION.code, constant(108), constant(112), "image/patch-code.ts"],
  ["asyncify_start_unwind", SECTION.code, [0x20, 0, 0x24, 2], [0x20, 0, 0x24, 0], "image/patch-code.ts"],
  ["hideJsExtension", SECTION.data, "js.so", "jz.so", "image/boot.ts"],
  ["hideJsExtension", SECTION.data, "digest.so", "dig_js.so", "image/boot.ts"],
])("%s is refused when section %i has other bytes for %j", (patch, id, from, to, file) => {
  expect(() => boot(new WebAssembly.Module(adapt(altered(id, from, to))), library)).toThrow(mismatch(patch, "", file));
});

describe("in Ruby", () => {
  const module = new WebAssembly.Module(adapt());
  const bootedWith = (change, files = library) => {
    const machine = boot(module, files);
    evaluate(machine, change, "change.rb");
    return machine;
  };

  test("the image converts between encodings as ruby.wasm does with its tables in place", async () => {
    const source = `
      text = "aéłжωאกあア日本語漢汉한☀€😀"
      $sums = Encoding.list.filter_map do |encoding|
        converted = text.encode(encoding, undef: :replace)
        "#{encoding} #{converted.sum(32)} #{converted.encode("UTF-8", undef: :replace, invalid: :replace).sum(32)}"
      rescue Encoding::ConverterNotFoundError
      end.join(",")`;
    const machine = boot(module, library);
    const expected = new TextDecoder().decode(machine.bytesOf(evaluate(machine, source, "encode.rb")));
    const run = await ruby.run({
      role: "command",
      path: "main.rb",
      source: `${source}; print $sums`,
      limits: LESSON_LIMITS,
    });
    expect(expected.split(",").length).toBeGreaterThan(80);
    expect(stdoutOf(run)).toBe(expected);
  });

  test("library.rb is refused when its substitution matches nothing", () => {
    expect(() => readLibrary(bootedWith("", []))).toThrow(
      mismatch("library.rb", "socket.* 0 files", "image/library.rb"),
    );
  });

  test("prelude.rb is refused when a method that it replaces is missing", () => {
    const machine = bootedWith("IO.singleton_class.remove_method(:popen)");
    expect(() => evaluate(machine, prelude, "image/prelude.rb")).toThrow(
      mismatch("prelude.rb", "popen", "image/prelude"),
    );
  });

  test.each([
    ["SYNTAX_VERSION", '$VERBOSE = nil; RUBY_VERSION = "9.1.0"', "syntax/parser.ts"],
    ["STAT and rb_cloexec_open", "class File::Stat; def nlink = 0; end", "vm/os/libc.ts"],
  ])("%s is refused after %s", (patch, change, file) => {
    expect(() => verifyBehaviour(bootedWith(change))).toThrow(mismatch(patch, "but got", file));
  });
});
