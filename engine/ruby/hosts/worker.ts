import { LESSON_LIMITS } from "../limits";
import type { Program } from "../program";
import { createParser, type Parse } from "../syntax/parser";
import { execute } from "../vm/execute";
import { Library, LibraryMissing } from "../vm/library";
import { VmPool } from "../vm/pool";
import { unpackSnapshot } from "../vm/snapshot";
import type { Vm } from "../vm/vm";
import type { FromWorker, ToWorker } from "./protocol";

/** Long enough for the page to render a result before the worker competes with it for a core. */
const PREPARE_SPARE_AFTER_MS = 60;
const BLOATED_BYTES = 32 * 1024 * 1024;

/** Does what checking a right answer and a wrong one would. */
const WARM_UP: Program = {
  role: "answer",
  path: "main.rb",
  source: 'class Dog\n  def bark(times = 1) = "#{[times].map { it + 1 }}"\nend\nputs Dog.new.bark',
  checks: [{ kind: "claims", source: 'Dog.new.bark # => "[2]"\nDog.new.brak # raises NoMethodError' }],
  stdin: "",
  limits: LESSON_LIMITS,
};

interface WorkerHost {
  send(message: FromWorker): void;
  readInput(): Uint8Array;
  /** Blocks until the file is read. */
  readFile(file: Blob | Uint8Array): Uint8Array;
}

/** A worker's message loop, shared by the browser and Node. */
export function createMessageHandler({ send, readInput, readFile }: WorkerHost): (message: ToWorker) => void {
  let memory: ReturnType<typeof unpackSnapshot> | undefined;
  let loaded: { pool: VmPool; parse: Parse; library: Library } | undefined;
  let isWarm = false;
  let openVm: Vm | undefined;
  let prepareTimer: ReturnType<typeof setTimeout> | undefined;

  const closeVm = (): void => {
    if (openVm) loaded?.pool.release(openVm);
    openVm = undefined;
  };

  const run = (program: Program, { pool, parse, library }: NonNullable<typeof loaded>): FromWorker => {
    const withMinitest = usesMinitest(program);
    const host = { parse, send, readInput };
    if (program.role !== "console") closeVm();
    const continued = openVm;
    // A session cannot be run again from its start, so a line must not find the library missing halfway.
    if (continued && program.source.length > 0 && !library.hasArrived) throw new LibraryMissing();
    const vm = continued ?? pool.take(withMinitest);
    openVm = vm;
    try {
      // A console line needs an open VM. If there is none, running an empty program opens one.
      if (program.role === "console" && !continued)
        execute(
          vm,
          { ...program, role: "example", source: "", inspect: undefined, staysOpen: true },
          { ...host, send() {} },
        );
      send({ type: "started" });
      const ending = execute(vm, program, host);
      if (ending.kind !== "open") closeVm();
      prepareTimer = setTimeout(() => pool.prepareSpare(withMinitest), PREPARE_SPARE_AFTER_MS);
      return { type: "ended", ending, isBloated: ending.kind !== "open" && vm.grownBytes > BLOATED_BYTES };
    } catch (thrown) {
      closeVm();
      throw thrown;
    }
  };

  const handle = (message: ToWorker): void => {
    if (message.type === "memory") {
      memory = unpackSnapshot(readFile(message.memory));
      return;
    }
    if (message.type === "code" && memory) {
      const library = new Library(memory.libraryIndex);
      loaded = {
        pool: new VmPool(message.code, library, memory.snapshot),
        parse: createParser(message.parser),
        library,
      };
    }
    if (!loaded) throw new Error("Ruby was not loaded");
    if (message.type === "library") loaded.library.provide(() => readFile(message.library));
    if (message.type === "warm-up" && !isWarm) {
      const vm = loaded.pool.take(false);
      execute(vm, WARM_UP, { parse: loaded.parse, send() {}, readInput });
      loaded.pool.release(vm);
      loaded.pool.prepareSpare(false);
      isWarm = true;
    }
    if (message.type === "warm-minitest" && loaded.library.hasArrived) {
      closeVm();
      loaded.pool.prepareSpare(true);
    }
    if (message.type !== "run") return;
    isWarm = true;
    clearTimeout(prepareTimer);
    send(run(message.program, loaded));
  };

  return (message) => {
    try {
      handle(message);
    } catch (error) {
      if (error instanceof LibraryMissing) send({ type: "needs-library" });
      else send({ type: "ended", ending: { kind: "crash", message: String(error) } });
    }
  };
}

function usesMinitest({ checks = [] }: Program): boolean {
  return checks.some(({ kind }) => kind === "minitest");
}
