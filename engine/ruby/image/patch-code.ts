import { wasi } from "@bjorn3/browser_wasi_shim";
import { concatBytes } from "../../bytes";
import { type Signature, STACK_BASE } from "../vm/c-api";
import { HOST_FUNCTIONS, LIBC_HOOKS, LIBC_SIGNATURES } from "../vm/os/libc";
import { SPILL } from "../vm/unwinding";
import { ByteReader, I32, SECTION, sectionBody, vector, WASI_IMPORTS } from "../vm/wasm-binary";
import {
  argument,
  call,
  callPointer,
  constant,
  constant64,
  drop,
  END,
  equals,
  functionBody,
  getGlobal,
  load,
  load64,
  plus,
  RETURN,
  setArgument,
  setGlobal,
  startingWith,
  store,
  when,
  widen,
} from "./instructions";
import { findOnce, PatchMismatch } from "./patch-mismatch";
import type { RubyModule } from "./ruby-module";

/** Offsets in CRuby's rb_execution_context_t. */
export const CONTEXT = { stackStart: 100, stackMaximum: 108 };

/**
 * How much C stack Ruby may use before it raises SystemStackError. The host's own stack would
 * overflow at about 180 kB in Chromium, which kills the VM and differs from host to host.
 */
const C_STACK_BYTES = 128 * 1024;

/** Free memory below the C stack's spill area. */
const CLOCK_SLOT = 0xfe08;

// The indices of Asyncify's two globals, and the values of STATE.
const STATE = 1;
const BUFFER = 2;
const RUNNING = 0;
const UNWINDING = 1;
const REWINDING = 2;

const FILE = "image/patch-code.ts";

const arityOf = (signature: Signature): number => signature.indexOf(":");

/** The functions' bodies, with the few that this host replaces or extends. */
export function patchCode(module: RubyModule, keepsPackedFiles: boolean): Uint8Array[] {
  const bodies = module.readVector(SECTION.code, (reader) => reader.sized());
  const patch = (symbol: string, signature: Signature, change: (body: Uint8Array) => Uint8Array, file = FILE): void => {
    const position = module.indexOf(symbol, signature, file) - module.imports.length;
    const body = bodies[position];
    if (!body) throw new PatchMismatch(symbol, file, "the function is imported, so it has no body");
    bodies[position] = change(body);
  };

  verifyGlobals(module);
  patch("asyncify_start_unwind", "i:", unwindIntoSpill);
  patch("vm_call0_body", "iii:i", (body) => startingWith(checkStack(module.indexOf("stack_check", "i:", FILE)), body));
  patch("rb_ec_stack_check", "i:i", limitStack);
  if (!keepsPackedFiles) {
    // wasi-vfs, a layer under libc, mounts the packed files and intercepts WASI calls. These go straight to the host.
    patch("__wasi_vfs_rt_init", ":", () => functionBody());
    for (const [index, { group, name, signature }] of module.imports.entries()) {
      const symbol = `__imported_${group}_${name}`;
      if (group === WASI_IMPORTS && module.indexOf(symbol, signature, FILE) !== index)
        patch(symbol, signature, () => forwardTo(index, arityOf(signature)));
    }

    for (const [symbol, signature] of Object.entries(LIBC_SIGNATURES)) {
      const result = callLibc(module, symbol, arityOf(signature));
      const replacement = functionBody(signature.endsWith("I") ? widen(result) : result);
      const change = (body: Uint8Array) => (symbol in LIBC_HOOKS ? startingWith(hook(result), body) : replacement);
      patch(symbol, signature, change, "vm/os/libc.ts");
    }
    patch("rb_exec_event_hooks", "iii:", (body) => startingWith(offerEvent(module), body));
    const clockTimeGet = module.indexOf(`__imported_${WASI_IMPORTS}_clock_time_get`, "iIi:i", FILE);
    patch("__clock", ":I", () => readCpuClock(clockTimeGet));
  }
  return bodies;
}

function verifyGlobals({ sections }: RubyModule): void {
  const globals = vector([STACK_BASE, 0, 0].map((value) => [I32, 1, ...constant(value), ...END]));
  if (Buffer.compare(sectionBody(sections, SECTION.global), globals) !== 0)
    throw new PatchMismatch("globals", FILE, "they must be a stack pointer at STACK_BASE, and then Asyncify's two");
}

/** ruby.wasm leaves the maximum at zero, which turns the check off, and gives each fiber more than a browser has. */
function limitStack(body: Uint8Array): Uint8Array {
  const maximum = plus(argument(0), CONTEXT.stackMaximum);
  findOnce(body, Uint8Array.from(load(maximum)), "CONTEXT.stackMaximum", FILE);
  return startingWith(store(maximum, constant(C_STACK_BYTES)), body);
}

/** Calls one of the callbacks that Machine adds, which lie just past the module's own table. */
function callHostAt({ sections, types }: RubyModule, position: number, ...args: number[][]): number[] {
  const signature = `${"i".repeat(args.length)}:i` as const;
  const type = types.indexOf(signature);
  if (type < 0) throw new PatchMismatch("host calls", FILE, `the module has no type "${signature}"`);
  return callPointer(type, new ByteReader(sectionBody(sections, SECTION.table), 3).unsigned() + position, ...args);
}

function callLibc(module: RubyModule, symbol: string, arity: number): number[] {
  const args = [0, 1, 2, 3].map((index) => (index < arity ? argument(index) : constant(0)));
  return callHostAt(module, 0, constant(HOST_FUNCTIONS.findIndex(([name]) => name === symbol)), ...args);
}

/** Lets the host take an event before CRuby's hooks run. See ../vm/trace/event-hook.ts. */
function offerEvent(module: RubyModule): number[] {
  return when(equals(getGlobal(STATE), RUNNING), when(callHostAt(module, 1, argument(0), argument(1)), RETURN));
}

/** Replaces the first argument with `result`, unless that is a failure. A rewinding call has no real arguments. */
function hook(result: number[]): number[] {
  const returnOnFailure = when(equals(argument(0), -1), constant(-1), RETURN);
  return when(equals(getGlobal(STATE), RUNNING), setArgument(0, result), returnOnFailure);
}

/** A new body for libc's __clock(), which getrusage uses. The original reads the monotonic clock. */
function readCpuClock(clockTimeGet: number): Uint8Array {
  const read = call(clockTimeGet, constant(wasi.CLOCKID_PROCESS_CPUTIME_ID), constant64(0), constant(CLOCK_SLOT));
  return functionBody(drop(read), load64(constant(CLOCK_SLOT)));
}

function forwardTo(target: number, arity: number): Uint8Array {
  return functionBody(call(target, ...Array.from({ length: arity }, (_, index) => argument(index))));
}

/** A new body for asyncify_start_unwind(buffer). See ../vm/unwinding.ts. */
function unwindIntoSpill(original: Uint8Array): Uint8Array {
  const startUnwinding = setGlobal(STATE, constant(UNWINDING));
  findOnce(original, concatBytes([startUnwinding, setGlobal(BUFFER, argument(0))]), "asyncify_start_unwind", FILE);
  return functionBody(
    startUnwinding,
    setGlobal(BUFFER, constant(SPILL.top)),
    store(constant(SPILL.top), constant(SPILL.data)),
    store(constant(SPILL.wantedBuffer), argument(0)),
  );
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
