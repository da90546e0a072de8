import { EXPORT_KIND, I32, name, SECTION, vector, writeSections } from "./wasm-binary";

const FUNCTION_TYPE = 0x60;
const adapters = new Map<string, WebAssembly.Module>();

/** A module that exports its one import: only a WebAssembly function can go into a table. */
function adapter(arity: number, results: number[]): WebAssembly.Module {
  const key = `${arity}:${results}`;
  const cached = adapters.get(key);
  if (cached) return cached;
  const module = new WebAssembly.Module(
    writeSections([
      {
        id: SECTION.type,
        body: vector([[FUNCTION_TYPE, arity, ...Array<number>(arity).fill(I32), results.length, ...results]]),
      },
      { id: SECTION.import, body: vector([[...name("host"), ...name("body"), EXPORT_KIND.function, 0]]) },
      { id: SECTION.export, body: vector([[...name("body"), EXPORT_KIND.function, 0]]) },
    ]),
  );
  adapters.set(key, module);
  return module;
}

function add(table: WebAssembly.Table, module: WebAssembly.Module, body: (...args: number[]) => unknown): number {
  const pointer = table.grow(1);
  table.set(pointer, new WebAssembly.Instance(module, { host: { body } }).exports.body);
  return pointer;
}

/** Returns a C function pointer to `body`. */
export function addCallback(table: WebAssembly.Table, arity: number, body: (...args: number[]) => number): number {
  return add(table, adapter(arity, [I32]), body);
}

/** The same for a C function that returns `void`. */
export function addVoidCallback(table: WebAssembly.Table, arity: number, body: (...args: number[]) => void): number {
  return add(table, adapter(arity, []), body);
}
