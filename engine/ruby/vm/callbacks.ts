import { EXPORT_KIND, I32, name, SECTION, vector, writeSections } from "./wasm-binary";

const FUNCTION_TYPE = 0x60;
const adapters = new Map<number, WebAssembly.Module>();

/** A module that exports its one import: only a WebAssembly function can go into a table. */
function adapter(arity: number): WebAssembly.Module {
  const cached = adapters.get(arity);
  if (cached) return cached;
  const module = new WebAssembly.Module(
    writeSections([
      { id: SECTION.type, body: vector([[FUNCTION_TYPE, arity, ...Array<number>(arity).fill(I32), 1, I32]]) },
      { id: SECTION.import, body: vector([[...name("host"), ...name("body"), EXPORT_KIND.function, 0]]) },
      { id: SECTION.export, body: vector([[...name("body"), EXPORT_KIND.function, 0]]) },
    ]),
  );
  adapters.set(arity, module);
  return module;
}

/** Returns a C function pointer to `body`. */
export function addCallback(table: WebAssembly.Table, arity: number, body: (...args: number[]) => number): number {
  const pointer = table.grow(1);
  table.set(pointer, new WebAssembly.Instance(adapter(arity), { host: { body } }).exports.body);
  return pointer;
}
