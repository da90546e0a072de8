import type { Archive } from "../vm/archive";
import { load, STACK_BASE, store, type Value } from "../vm/c-api";
import { Machine } from "../vm/machine";
import { createSystem } from "../vm/os/create-system";
import { WORKING_FOLDER } from "../vm/os/disk";
import { GROWTH_MB, PAGE_BYTES } from "../vm/snapshot";
import { CONTEXT } from "./patch-code";

/** Starts CRuby from nothing, as its `main` does, and stops before the main program. */
export function boot(module: WebAssembly.Module, library: Archive<string>): Machine {
  const system = createSystem(library);
  system.stderr.write = (bytes) => process.stderr.write(bytes);
  system.disk.write(`${WORKING_FOLDER}/main.rb`, "");
  system.disk.write("/main.rb", "");
  const machine = new Machine(module, system);
  const { c } = machine;
  forgetExtension(machine, "js.so");
  forgetExtension(machine, "witapi.so");

  c._initialize();
  const words = ["ruby", "-EUTF-8", "main.rb"].map((word) => machine.cString(word));
  const argv = machine.cArray(words);
  c.ruby_sysinit(machine.cArray([words.length]), machine.cArray([argv]));
  machine.call(() => c.ruby_init());
  machine.call(() => c.ruby_options(words.length, argv));
  verifyContextLayout(machine);
  growInLargeSteps(machine);
  return machine;
}

export function evaluate(machine: Machine, source: string, name: string): Value {
  const compiler = machine.classNamed("RubyVM::InstructionSequence");
  const compiled = machine.send(compiler, "compile", machine.string(source), machine.string(`<internal:${name}>`));
  const { state, value } = compiled.state ? compiled : machine.send(compiled.value, "eval");
  if (state === 0) return value;
  machine.call(() => machine.c.ruby_cleanup(state));
  throw new Error(`${name}.rb failed while Ruby was being prepared`);
}

/** Spoils the name under which a built-in extension registers, so that requiring it is a plain LoadError. */
function forgetExtension({ c }: Machine, name: string): void {
  const memory = Buffer.from(c.memory.buffer);
  const address = memory.indexOf(`${name}\0`);
  if (address >= 0) memory.fill("?", address, address + name.length);
}

/** patch-code.ts writes into this structure, so its layout must be the one that it expects. */
function verifyContextLayout({ c }: Machine): void {
  const context = c.rb_current_ec_noinline();
  if (load(c, context + CONTEXT.stackStart) !== STACK_BASE) {
    throw new Error("This build of Ruby lays out its execution context differently");
  }
}

/**
 * malloc grows the memory 64 kB at a time, and each growth can cost the host a garbage collection.
 * Its settings are four words: the page size, this step, and two thresholds that are turned off.
 */
function growInLargeSteps({ c }: Machine): void {
  const settings = Buffer.from(Uint32Array.of(PAGE_BYTES, PAGE_BYTES, -1, -1).buffer);
  const address = Buffer.from(c.memory.buffer).indexOf(settings, STACK_BASE);
  if (address < 0) throw new Error("This build of Ruby has another malloc");
  store(c, address + 4, GROWTH_MB * 1024 * 1024);
}
