import { concatBytes } from "../../bytes";
import { C_SIGNATURES } from "../vm/c-api";
import {
  ByteReader,
  EXPORT_KIND,
  name,
  SECTION,
  type Section,
  unsigned,
  vector,
  writeSections,
} from "../vm/wasm-binary";
import { eraseFunction } from "./erase-function";
import { patchCode } from "./patch-code";
import { PatchMismatch } from "./patch-mismatch";
import type { RubyModule } from "./ruby-module";

export interface Adaptation {
  maximumPages: number;
  /** Set for a module that is filled from a snapshot, and so needs no data of its own. */
  snapshotPages?: number;
  /** Whether the files that ruby.wasm packs into itself stay visible. */
  keepsPackedFiles?: boolean;
}

const FUNCTION_REFERENCE = 0x70;

/** Exports CRuby's C API to the host, limits its memory, patches its code and adds `erase` as its last function. */
export function adaptModule(module: RubyModule, adaptation: Adaptation): Uint8Array<ArrayBuffer> {
  const types = [...module.readVector(SECTION.function, (reader) => reader.unsigned()), module.types.indexOf("ii:")];
  const adapt = ({ id, body }: Section): Uint8Array | null => {
    switch (id) {
      case SECTION.function:
        return vector(types.map(unsigned));
      case SECTION.table:
        return growableTable(body);
      case SECTION.memory:
        return boundedMemory(body, adaptation);
      case SECTION.export:
        return cApiExports(module, module.imports.length + types.length - 1);
      case SECTION.code:
        return codeSection([...patchCode(module, adaptation.keepsPackedFiles ?? false), eraseFunction()]);
      case SECTION.data:
      case SECTION.dataCount:
        return adaptation.snapshotPages === undefined ? body : null;
      case SECTION.custom:
        return null;
      default:
        return body;
    }
  };
  return writeSections(
    module.sections.flatMap((section) => {
      const body = adapt(section);
      return body ? [{ id: section.id, body }] : [];
    }),
  );
}

function codeSection(bodies: Uint8Array[]): Uint8Array {
  return concatBytes([unsigned(bodies.length), ...bodies.flatMap((body) => [unsigned(body.length), body])]);
}

function growableTable(body: Uint8Array): Uint8Array {
  if (body[0] !== 1 || body[1] !== FUNCTION_REFERENCE)
    throw new PatchMismatch("growable table", "image/adapt-module.ts", "it needs exactly one table, of functions");
  return vector([[FUNCTION_REFERENCE, 0, ...unsigned(new ByteReader(body, 3).unsigned())]]);
}

function boundedMemory(body: Uint8Array, { maximumPages, snapshotPages }: Adaptation): Uint8Array {
  const [count, flags = 0] = body;
  if (count !== 1 || flags > 1)
    throw new PatchMismatch("memory limit", "image/adapt-module.ts", "it needs exactly one unshared 32-bit memory");
  const minimum = snapshotPages ?? new ByteReader(body, 2).unsigned();
  return vector([[1, ...unsigned(minimum), ...unsigned(maximumPages)]]);
}

function cApiExports(module: RubyModule, eraseIndex: number): Uint8Array {
  const entry = (label: string, kind: number, index = 0): number[] => [...name(label), kind, ...unsigned(index)];
  return vector([
    ...Object.entries(C_SIGNATURES).map(([symbol, signature]) =>
      entry(symbol, EXPORT_KIND.function, module.indexOf(symbol, signature, "vm/c-api.ts")),
    ),
    entry("erase", EXPORT_KIND.function, eraseIndex),
    entry("memory", EXPORT_KIND.memory),
    entry("table", EXPORT_KIND.table),
    entry("stack_pointer", EXPORT_KIND.global),
  ]);
}
