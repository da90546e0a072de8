import { WASI } from "@bjorn3/browser_wasi_shim";
import type { ParseResult } from "@ruby/prism/src/deserialize.js";
import type { Location } from "@ruby/prism/src/location.js";
import type { Node } from "@ruby/prism/src/nodes.js";
import { parsePrism } from "@ruby/prism/src/parsePrism.js";

/** Prism's type declarations omit `dataLoc`. */
export type Parsed = ParseResult & { dataLoc?: Location | null };

/** Offsets in the result count bytes. Null means that the code is nested too deeply to parse. */
export type Parse = (source: Uint8Array) => Parsed | null;

/** The version of Ruby whose syntax Prism parses. The build checks it against the real one. */
export const SYNTAX_VERSION = "4.0";

export function createParser(module: WebAssembly.Module): Parse {
  const instantiate = (): WebAssembly.Exports => {
    const wasi = new WASI([], [], [], { debug: false });
    const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport });
    wasi.initialize({ exports: exports as { memory: WebAssembly.Memory } });
    return exports;
  };
  let prism = instantiate();
  return (source) => {
    try {
      return parsePrism(prism, source, { version: SYNTAX_VERSION });
    } catch {
      prism = instantiate();
      return null;
    }
  };
}

export interface Visit {
  node: Node;
  parent: Visit | null;
}

/** Every node under `root`, outer ones first. */
export function walk(root: Node): Visit[] {
  const visits: Visit[] = [];
  const pending: Visit[] = [{ node: root, parent: null }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    visits.push(visit);
    for (const node of visit.node.compactChildNodes().reverse()) pending.push({ node, parent: visit });
  }
  return visits;
}
