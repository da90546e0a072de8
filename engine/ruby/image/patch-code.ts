import { wasi } from "@bjorn3/browser_wasi_shim";
import { concatenate } from "../bytes";
import { HOST_FUNCTIONS, LIBC_HOOKS } from "../vm/os/libc";
import { SPILL } from "../vm/unwinding";
import { ByteReader, I32, I64, SECTION, type Section, sectionBody, unsigned } from "../vm/wasm-binary";
import {
  argument,
  call,
  callPointer,
  constant,
  constant64,
  drop,
  END,
  equals,
  getGlobal,
  load,
  load64,
  NO_LOCALS,
  plus,
  RETURN,
  setArgument,
  setGlobal,
  startingWith,
  store,
  when,
  widen,
} from "./instructions";

/** Offsets in CRuby's rb_execution_context_t. */
export const CONTEXT = { stackStart: 100, stackMaximum: 108 };

/**
 * How much C stack Ruby may use before it raises SystemStackError. The host's own stack would
 * overflow at about 180 kB in Chromium, which kills the VM and differs from host to host.
 */
const C_STACK_BYTES = 128 * 1024;

/** Free memory below the C stack's spill area. */
const CLOCK_SLOT = 0xfe08;

interface Signature {
  parameters: Uint8Array;
  results: Uint8Array;
}

// Asyncify's two globals: what it is doing, and the buffer that it does it with.
const [STATE, BUFFER] = [1, 2];
const [RUNNING, UNWINDING, REWINDING] = [0, 1, 2];

/** The code section, with the few function bodies that this host replaces. */
export function patchCode(
  sections: Section[],
  indexOf: (symbol: string) => number,
  keepsPackedFiles: boolean,
): Uint8Array {
  const bodies = readVector(sections, SECTION.code, (reader) => reader.sized());
  const types = readVector(sections, SECTION.type, (reader): Signature => {
    const [, parameters, results] = [reader.unsigned(), reader.sized(), reader.sized()];
    return { parameters, results };
  });
  const imports = readVector(sections, SECTION.import, (reader) => {
    const [group, name, , type] = [reader.name(), reader.name(), reader.unsigned(), reader.unsigned()];
    return { group, name, arity: types[type]?.parameters.length ?? 0 };
  });

  bodies[indexOf("asyncify_start_unwind") - imports.length] = unwindIntoSpill();
  const prepend = (symbol: string, instructions: number[]): void => {
    const position = indexOf(symbol) - imports.length;
    bodies[position] = startingWith(instructions, bodies[position] ?? new Uint8Array());
  };
  prepend("vm_call0_body", checkStack(indexOf("stack_check")));
  // This build leaves the maximum at zero, which turns the check off, and gives each fiber more than a browser has.
  prepend("rb_ec_stack_check", store(plus(argument(0), CONTEXT.stackMaximum), constant(C_STACK_BYTES)));
  if (!keepsPackedFiles) {
    // A layer under libc mounts the packed files and answers from them first. Without it, calls go straight to the host.
    bodies[indexOf("__wasi_vfs_rt_init") - imports.length] = concatenate([NO_LOCALS, END]);
    for (const [index, { group, name, arity }] of imports.entries()) {
      const layer = group === "wasi_snapshot_preview1" ? indexOf(`__imported_${group}_${name}`) - imports.length : -1;
      if (layer >= 0) bodies[layer] = forwardTo(index, arity);
    }

    const typeIndices = readVector(sections, SECTION.function, (reader) => reader.unsigned());
    const callHost = hostCaller(sections, types);
    for (const [index, [symbol]] of HOST_FUNCTIONS.entries()) {
      const position = indexOf(symbol) - imports.length;
      const { parameters = [], results = [] } = types[typeIndices[position] ?? -1] ?? {};
      const result = callHost(index, parameters.length);
      if (symbol in LIBC_HOOKS) prepend(symbol, hook(result));
      else bodies[position] = concatenate([NO_LOCALS, results[0] === I64 ? widen(result) : result, END]);
    }
    const readClock = imports.findIndex(({ name }) => name === "clock_time_get");
    bodies[indexOf("__clock") - imports.length] = readCpuClock(readClock);
  }
  return concatenate([unsigned(bodies.length), ...bodies.flatMap((body) => [unsigned(body.length), body])]);
}

function readVector<Item>(sections: Section[], id: number, readItem: (reader: ByteReader) => Item): Item[] {
  const reader = new ByteReader(sectionBody(sections, id));
  return Array.from({ length: reader.unsigned() }, () => readItem(reader));
}

/** Builds calls to the callback that Machine adds first, which therefore lies just past the module's own table. */
function hostCaller(sections: Section[], types: Signature[]): (index: number, arity: number) => number[] {
  const pointer = new ByteReader(sectionBody(sections, SECTION.table), 3).unsigned();
  const type = types.findIndex(
    ({ parameters, results }) =>
      parameters.length === 5 && results.length === 1 && [...parameters, ...results].every((kind) => kind === I32),
  );
  return (index, arity) =>
    callPointer(type, pointer, constant(index), ...[0, 1, 2, 3].map((at) => (at < arity ? argument(at) : constant(0))));
}

/** Replaces the first argument with `result`, unless that is a failure. A rewinding call has no real arguments. */
function hook(result: number[]): number[] {
  const returnOnFailure = when(equals(argument(0), -1), constant(-1), RETURN);
  return when(equals(getGlobal(STATE), RUNNING), setArgument(0, result), returnOnFailure);
}

/** A new body for libc's __clock(), on which getrusage rests. The original reads the monotonic clock. */
function readCpuClock(clockTimeGet: number): Uint8Array {
  const read = call(clockTimeGet, constant(wasi.CLOCKID_PROCESS_CPUTIME_ID), constant64(0), constant(CLOCK_SLOT));
  return concatenate([NO_LOCALS, drop(read), load64(constant(CLOCK_SLOT)), END]);
}

function forwardTo(target: number, arity: number): Uint8Array {
  return concatenate([NO_LOCALS, call(target, ...Array.from({ length: arity }, (_, index) => argument(index))), END]);
}

/** A new body for asyncify_start_unwind(buffer). See ../vm/unwinding.ts. */
function unwindIntoSpill(): Uint8Array {
  return concatenate([
    NO_LOCALS,
    setGlobal(STATE, constant(UNWINDING)),
    setGlobal(BUFFER, constant(SPILL.top)),
    store(constant(SPILL.top), constant(SPILL.data)),
    store(constant(SPILL.wantedBuffer), argument(0)),
    END,
  ]);
}

/**
 * When C calls a Ruby method that it has called before, CRuby skips its stack check and trusts the
 * operating system's guard page. There is none here, so a runaway `inspect` would kill the VM.
 * Raising may itself unwind the stack; a marker in the buffer then leads the rewinding back in.
 */
function checkStack(stackCheck: number): number[] {
  const marker = 0x7acc57ac;
  const top = load(getGlobal(BUFFER));
  const moveTop = (bytes: number): number[] => store(getGlobal(BUFFER), plus(top, bytes));
  const check = [
    ...call(stackCheck, argument(0)),
    ...when(equals(getGlobal(STATE), UNWINDING), store(top, constant(marker)), moveTop(4), constant(0), RETURN),
  ];
  return [
    ...when(equals(getGlobal(STATE), RUNNING), check),
    ...when(equals(getGlobal(STATE), REWINDING), when(equals(load(plus(top, -4)), marker), moveTop(-4), check)),
  ];
}
