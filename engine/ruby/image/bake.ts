import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MEMORY_MB } from "../limits";
import { SOURCE_FINDER_FILE } from "../program";
import { SYNTAX_VERSION } from "../syntax/parser";
import { type Archive, packArchive } from "../vm/archive";
import harnessSource from "../vm/harness.rb?raw";
import { indexOf, type LibraryArchive } from "../vm/library";
import type { Machine } from "../vm/machine";
import minitestSource from "../vm/minitest.rb?raw";
import { PAGE_BYTES, packSnapshot, takeSnapshot } from "../vm/snapshot";
import { type Adaptation, adaptModule } from "./adapt-module";
import { boot, evaluate, succeeded } from "./boot";
import librarySource from "./library.rb?raw";
import { PatchMismatch } from "./patch-mismatch";
import preludeSource from "./prelude.rb?raw";
import { RubyModule, readFunctionIndices } from "./ruby-module";
import { eraseGarbage, takeTranscodingTables } from "./shrink";
import finderSource from "./source-finder.rb?raw";
import verifySource from "./verify.rb?raw";

const pages = (megabytes: number): number => (megabytes * 1024 * 1024) / PAGE_BYTES;

/** CRuby asks for a 256 MB cache as it starts, and runs without it when the allocation fails. */
const BOOT_PAGES = pages(200);

interface BakedImage {
  code: Uint8Array;
  memory: Uint8Array;
  library: Uint8Array;
  /** The credits and licences of the bundled gems. */
  notices: Uint8Array;
}

/**
 * Turns ruby.wasm into three files: code with no data, the memory of a VM that has already booted,
 * and the library (see ../vm/library.ts). Resetting a VM then only takes a copy of the memory.
 */
export function bakeImage(rubyWasmFolder: string): BakedImage {
  const wasm = (name: string): Uint8Array => readFileSync(join(rubyWasmFolder, `${name}.wasm`));
  const bare = wasm("ruby");
  const withLibrary = wasm("ruby+stdlib");
  const indices = readFunctionIndices(wasm("ruby.debug+stdlib"), [bare, withLibrary]);
  const adapt = (bytes: Uint8Array, adaptation: Adaptation) => adaptModule(new RubyModule(bytes, indices), adaptation);

  const packed = adapt(withLibrary, { maximumPages: BOOT_PAGES, keepsPackedFiles: true });
  const files = readLibrary(boot(new WebAssembly.Module(packed), []));
  const isStandard = ([path]: Archive<string>[number]): boolean => path.startsWith("/usr/");
  const standardFiles = files.filter(isStandard);
  standardFiles.push([SOURCE_FINDER_FILE, new TextEncoder().encode(finderSource)]);

  const module = new WebAssembly.Module(adapt(bare, { maximumPages: BOOT_PAGES }));
  const machine = boot(
    module,
    standardFiles,
    files.filter((file) => !isStandard(file)),
  );
  evaluate(machine, preludeSource, "image/prelude.rb");
  const harness = evaluate(machine, harnessSource, "vm/harness.rb");
  machine.defineEmit(harness);
  const minitest = [machine.string(minitestSource), machine.string("<internal:harness>")];
  succeeded(machine, "vm/minitest.rb", machine.send(harness, "instance_eval", ...minitest));
  eraseGarbage(machine);
  const library: LibraryArchive = [...standardFiles, ...takeTranscodingTables(machine)];
  const snapshot = takeSnapshot(machine.c, harness);

  // These come after the snapshot, so they leave nothing in the image.
  verifyBehaviour(machine);
  succeeded(machine, "vm/minitest.rb", machine.send(harness, "load_minitest"));
  return {
    code: adapt(bare, { maximumPages: pages(MEMORY_MB), snapshotPages: snapshot.pages }),
    memory: packSnapshot(snapshot, indexOf(library)),
    library: packArchive(library),
    notices: files.find(([path]) => path.endsWith("/ruby/NOTICES.txt"))?.[1] ?? new Uint8Array(),
  };
}

export function readLibrary(machine: Machine): Archive<string> {
  const library: Archive<string> = [];
  const lister = evaluate(machine, librarySource, "image/library.rb");
  machine.defineEmit(lister);
  machine.onEmit = ([path, content]) => library.push([new TextDecoder().decode(path), content ?? new Uint8Array()]);
  succeeded(machine, "image/library.rb", machine.send(lister, "list"));
  return library;
}

export function verifyBehaviour(machine: Machine): void {
  const verifier = evaluate(machine, verifySource, "image/verify.rb");
  machine.defineEmit(verifier);
  let mismatch: PatchMismatch | undefined;
  machine.onEmit = (fields) => {
    const [patch = "", file = "", problem = ""] = fields.map((field) => new TextDecoder().decode(field));
    mismatch ??= new PatchMismatch(patch, file, problem);
  };
  succeeded(machine, "image/verify.rb", machine.send(verifier, "run", machine.string(SYNTAX_VERSION)));
  if (mismatch) throw mismatch;
}
