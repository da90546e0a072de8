import type { Signature } from "../vm/c-api";
import { ByteReader, EXPORT_KIND, I32, I64, readSections, SECTION, type Section, sectionBody } from "../vm/wasm-binary";
import { PatchMismatch } from "./patch-mismatch";

type FunctionIndices = Map<string, number>;

const FILE = "image/ruby-module.ts";
const FUNCTION_NAMES = 1;

/** Static inline functions. Each C file that uses one has an identical copy, so any will do. */
const INLINE_FUNCTIONS = ["rb_class_of"];

/** Only the debug build names its functions. The release builds must have the same functions, in the same order. */
export function readFunctionIndices(debugModule: Uint8Array, releaseModules: Uint8Array[]): FunctionIndices {
  const debug = readSections(debugModule);
  for (const release of releaseModules.map(readSections)) {
    const differs = (id: number): boolean => Buffer.compare(sectionBody(debug, id), sectionBody(release, id)) !== 0;
    if ([SECTION.type, SECTION.import, SECTION.function].some(differs))
      throw new PatchMismatch("function names", FILE, "the debug and release builds list different functions");
  }
  const indices: FunctionIndices = new Map();
  for (const { id, body } of debug) {
    const section = new ByteReader(body);
    if (id !== SECTION.custom || section.name() !== "name") continue;
    while (!section.done) {
      const kind = section.unsigned();
      const names = new ByteReader(section.sized());
      if (kind !== FUNCTION_NAMES) continue;
      for (let left = names.unsigned(); left > 0; left--) {
        const index = names.unsigned();
        const name = names.name();
        indices.set(indices.has(name) ? `${name}.1` : name, index);
      }
    }
  }
  if (indices.size === 0) throw new PatchMismatch("function names", FILE, "the debug build names no functions");
  return indices;
}

/** A build of ruby.wasm, whose functions are found by name and checked against the signature that a patch expects. */
export class RubyModule {
  readonly sections: Section[];
  readonly types: Signature[];
  readonly imports: { group: string; name: string; signature: Signature }[];
  private readonly exports = new Map<string, number>();
  /** By function index, in which the imports come first. */
  private readonly signatures: (Signature | undefined)[];

  constructor(
    bytes: Uint8Array,
    private readonly indices: FunctionIndices,
  ) {
    this.sections = readSections(bytes);
    const letters = (types: Uint8Array): string =>
      Array.from(types, (type) => ({ [I32]: "i", [I64]: "I" })[type] ?? "?").join("");
    this.types = this.readVector(SECTION.type, (reader): Signature => {
      reader.unsigned();
      return `${letters(reader.sized())}:${letters(reader.sized())}`;
    });
    this.imports = this.readVector(SECTION.import, (reader) => {
      const group = reader.name();
      const name = reader.name();
      if (reader.unsigned() !== EXPORT_KIND.function)
        throw new PatchMismatch("function indices", FILE, `the import ${name} is not a function`);
      return { group, name, signature: this.types[reader.unsigned()] ?? ":" };
    });
    this.readVector(SECTION.export, (reader) => {
      const name = reader.name();
      const kind = reader.unsigned();
      const index = reader.unsigned();
      if (kind === EXPORT_KIND.function) this.exports.set(name, index);
    });
    this.signatures = [
      ...this.imports.map(({ signature }) => signature),
      ...this.readVector(SECTION.function, (reader) => this.types[reader.unsigned()]),
    ];
  }

  readVector<Item>(id: number, readItem: (reader: ByteReader) => Item): Item[] {
    const reader = new ByteReader(sectionBody(this.sections, id));
    return Array.from({ length: reader.unsigned() }, () => readItem(reader));
  }

  /** `file` is the one that names the symbol. */
  indexOf(symbol: string, signature: Signature, file: string): number {
    // Packing the library points the export `_initialize` at another function, so an export wins over a debug name.
    const index = this.exports.get(symbol) ?? this.indices.get(symbol);
    if (index === undefined) throw new PatchMismatch(symbol, file, "no function has that name");
    // The linker numbers the static functions that share a name.
    if (this.indices.has(`${symbol}.1`) && !INLINE_FUNCTIONS.includes(symbol))
      throw new PatchMismatch(symbol, file, "several functions have that name");
    if (this.signatures[index] !== signature)
      throw new PatchMismatch(symbol, file, `its signature is "${this.signatures[index]}", not "${signature}"`);
    return index;
  }
}
