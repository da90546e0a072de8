import type { Program } from "../program";
import { createParser, type Parse } from "../syntax/parser";
import { unpackArchive } from "../vm/archive";
import { execute } from "../vm/execute";
import { VmPool } from "../vm/pool";
import { unpackSnapshot } from "../vm/snapshot";
import type { Vm } from "../vm/vm";
import type { FromWorker, ToWorker } from "./protocol";

/** Long enough for the page to render a result before the worker competes with it for a core. */
const PREPARE_SPARE_AFTER_MS = 60;

/** A worker's message loop, shared by the browser and Node. Messages are handled in order. */
export function createMessageHandler(
  send: (message: FromWorker) => void,
  readInput: () => Uint8Array,
): (message: ToWorker) => void {
  let data: [library: Uint8Array, memory: Uint8Array] | undefined;
  let loaded: { pool: VmPool; parse: Parse } | undefined;
  let openVm: Vm | undefined;
  let prepareTimer: ReturnType<typeof setTimeout> | undefined;
  let handled = Promise.resolve();

  const closeVm = (): void => {
    if (openVm) loaded?.pool.release(openVm);
    openVm = undefined;
  };

  const handle = async (message: ToWorker): Promise<void> => {
    if (message.type === "data") {
      data = await Promise.all([bytesOf(message.library), bytesOf(message.memory)]);
      return;
    }
    if (message.type === "code" && data)
      loaded = {
        pool: new VmPool(message.code, unpackArchive(data[0]), unpackSnapshot(data[1])),
        parse: createParser(message.parser),
      };
    if (!loaded) throw new Error("Ruby was not loaded");
    const { pool, parse } = loaded;
    if (message.type === "warm-minitest") {
      closeVm();
      pool.prepareSpare(true);
    }
    if (message.type !== "run") return;

    clearTimeout(prepareTimer);
    const { program } = message;
    const withMinitest = usesMinitest(program);
    const host = { parse, send, readInput };
    if (program.role !== "console") closeVm();
    const continued = openVm;
    const vm = continued ?? pool.take(withMinitest);
    // A console line needs an open VM. If there is none, running an empty program opens one.
    if (program.role === "console" && !continued)
      execute(
        vm,
        { ...program, role: "example", source: "", inspect: undefined, staysOpen: true },
        { ...host, send() {} },
      );

    send({ type: "started" });
    const ending = execute(vm, program, host);
    send({ type: "ended", ending });
    openVm = vm;
    if (ending.kind !== "open") closeVm();
    prepareTimer = setTimeout(() => pool.prepareSpare(withMinitest), PREPARE_SPARE_AFTER_MS);
  };

  return (message) => {
    handled = handled
      .then(() => handle(message))
      .catch((error: unknown) => send({ type: "ended", ending: { kind: "crash", message: String(error) } }));
  };
}

async function bytesOf(file: Blob | Uint8Array): Promise<Uint8Array> {
  return file instanceof Uint8Array ? file : new Uint8Array(await file.arrayBuffer());
}

function usesMinitest({ checks = [] }: Program): boolean {
  return checks.some(({ kind }) => kind === "minitest");
}
