import { basename } from "node:path";
import type { Archive } from "../vm/archive";
import { load, NIL, STACK_BASE, store, type Value } from "../vm/c-api";
import { Library } from "../vm/library";
import { integer, Machine, type Result } from "../vm/machine";
import { createSystem } from "../vm/os/create-system";
import { WORKING_FOLDER } from "../vm/os/disk";
import { GROWTH_MB, PAGE_BYTES } from "../vm/snapshot";
import { WASI_IMPORTS } from "../vm/wasm-binary";
import { CONTEXT } from "./patch-code";
import { findOnce, PatchMismatch } from "./patch-mismatch";
import { erasePackedFiles } from "./shrink";

/** Starts CRuby from nothing, as its `main` does, and stops before the main program. */
export function boot(module: WebAssembly.Module, library: Archive<string>, packedFiles: Archive<string> = []): Machine {
  const system = createSystem(Library.of(library));
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    if (group === WASI_IMPORTS && !(name in system.wasi.wasiImport))
      throw new PatchMismatch("WASI calls", "vm/os/create-system.ts", `the host does not implement ${name}`);
  }
  system.stderr.write = (bytes) => process.stderr.write(bytes);
  system.disk.write(`${WORKING_FOLDER}/main.rb`, "");
  system.disk.write("/main.rb", "");
  const machine = new Machine(module, system);
  const { c } = machine;
  erasePackedFiles(machine, packedFiles);
  hideJsExtension(machine);

  c._initialize();
  const args = ["ruby", "-EUTF-8", "main.rb"].map((arg) => machine.cString(arg));
  const argv = machine.cArray(args);
  c.ruby_sysinit(machine.cArray([args.length]), machine.cArray([argv]));
  machine.call(() => c.ruby_init());
  machine.call(() => c.ruby_options(args.length, argv));
  verifyLayout(machine);
  growInLargeSteps(machine);
  return machine;
}

/** The value of a call into one of our Ruby files. An error there stops the build. */
export function succeeded(machine: Machine, file: string, { state, value }: Result): Value {
  if (state === 0) return value;
  const report = new TextDecoder().decode(machine.bytesOf(machine.send(value, "full_message").value));
  throw new PatchMismatch(basename(file), file, report.split("\n").slice(0, 3).join("\n").trim());
}

/** `file` is relative to engine/ruby. */
export function evaluate(machine: Machine, source: string, file: string): Value {
  const compiler = machine.classNamed("RubyVM::InstructionSequence");
  const label = machine.string(`<internal:${basename(file, ".rb")}>`);
  const compiled = succeeded(machine, file, machine.send(compiler, "compile", machine.string(source), label));
  return succeeded(machine, file, machine.send(compiled, "eval"));
}

/** The address of a pattern in the static data or the heap, which both lie above the C stack. */
function addressOf({ c }: Machine, pattern: Uint8Array, patch: string): number {
  return STACK_BASE + findOnce(new Uint8Array(c.memory.buffer, STACK_BASE), pattern, patch, "image/boot.ts");
}

/** Overwrites the name under which the bridge to JavaScript registers, so that requiring it is a plain LoadError. */
function hideJsExtension(machine: Machine): void {
  const address = addressOf(machine, Buffer.from("js.so\0"), "hideJsExtension");
  Buffer.from(machine.c.memory.buffer).write("?????", address);
}

function verifyLayout(machine: Machine): void {
  const { c } = machine;
  if (load(c, c.rb_current_ec_noinline() + CONTEXT.stackStart) !== STACK_BASE)
    throw new PatchMismatch("CONTEXT.stackStart", "image/patch-code.ts", "the stack's start is not at that offset");
  if (machine.send(machine.classNamed("BasicObject"), "superclass").value !== NIL)
    throw new PatchMismatch("NIL", "vm/c-api.ts", "nil has another value");
  if (machine.send(machine.string("abc"), "size").value !== integer(3))
    throw new PatchMismatch("integer", "vm/machine.ts", "integers are tagged differently");
}

/**
 * malloc grows the memory 64 kB at a time, and each growth can cost the host a garbage collection.
 * Its settings are four words: the page size, this step, and two thresholds that are turned off.
 */
function growInLargeSteps(machine: Machine): void {
  const settings = new Uint8Array(Uint32Array.of(PAGE_BYTES, PAGE_BYTES, -1, -1).buffer);
  store(machine.c, addressOf(machine, settings, "growInLargeSteps") + 4, GROWTH_MB * 1024 * 1024);
}
