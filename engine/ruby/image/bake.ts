import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MEMORY_MB } from "../limits";
import { type Archive, packArchive } from "../vm/archive";
import harnessSource from "../vm/harness.rb?raw";
import inspectSource from "../vm/inspect.rb?raw";
import minitestSource from "../vm/minitest.rb?raw";
import { PAGE_BYTES, packSnapshot, takeSnapshot } from "../vm/snapshot";
import { adaptModule, readFunctionIndices } from "./adapt-module";
import { boot, evaluate } from "./boot";
import librarySource from "./library.rb?raw";
import preludeSource from "./prelude.rb?raw";

const pages = (megabytes: number): number => (megabytes * 1024 * 1024) / PAGE_BYTES;

/** CRuby asks for a 256 MB cache as it starts, and does without when it is refused. */
const BOOT_PAGES = pages(200);

export interface BakedImage {
  code: Uint8Array;
  memory: Uint8Array;
  library: Uint8Array;
}

/**
 * Turns ruby.wasm into three files: code with no data, the memory of a VM that has already booted,
 * and the standard library. Making a VM clean is then a copy of the memory alone.
 */
export function bakeImage(rubyWasmFolder: string): BakedImage {
  const wasm = (name: string): Uint8Array => readFileSync(join(rubyWasmFolder, `${name}.wasm`));
  const bare = wasm("ruby");
  const indices = readFunctionIndices(wasm("ruby.debug+stdlib"), bare);
  const bootable = (module: Uint8Array, keepsPackedFiles: boolean): WebAssembly.Module =>
    new WebAssembly.Module(adaptModule(module, indices, { maximumPages: BOOT_PAGES, keepsPackedFiles }));

  const library: Archive<string> = [];
  const packed = boot(bootable(wasm("ruby+stdlib"), true), []);
  const lister = evaluate(packed, librarySource, "library");
  packed.defineHostMethods(lister);
  packed.onEmit = ([path, content]) => library.push([new TextDecoder().decode(path), content ?? new Uint8Array()]);
  if (packed.send(lister, "list").state) throw new Error("Ruby's standard library could not be read");

  const machine = boot(bootable(bare, false), library);
  evaluate(machine, preludeSource, "prelude");
  const harness = evaluate(machine, harnessSource, "harness");
  machine.defineHostMethods(harness);
  for (const [part, source] of Object.entries({ minitest: minitestSource, inspect: inspectSource })) {
    const { state } = machine.send(
      harness,
      "instance_eval",
      machine.string(source),
      machine.string("<internal:harness>"),
    );
    if (state) throw new Error(`${part}.rb failed while Ruby was being prepared`);
  }
  machine.send(machine.classNamed("GC"), "start");

  const snapshot = takeSnapshot(machine.c, harness);
  return {
    code: adaptModule(bare, indices, { maximumPages: pages(MEMORY_MB), snapshotPages: snapshot.pages }),
    memory: packSnapshot(snapshot),
    library: packArchive(library),
  };
}
