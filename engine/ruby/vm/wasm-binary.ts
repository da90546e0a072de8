import { concatBytes } from "../../bytes";

/** Just enough of the WebAssembly binary format to swap whole sections of a module. */

export const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  code: 10,
  data: 11,
  dataCount: 12,
} as const;

export const I32 = 0x7f;
export const I64 = 0x7e;

export const WASI_IMPORTS = "wasi_snapshot_preview1";

export const EXPORT_KIND = { function: 0, table: 1, memory: 2, global: 3 } as const;

export interface Section {
  id: number;
  body: Uint8Array;
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export class ByteReader {
  constructor(
    private readonly source: Uint8Array,
    public offset = 0,
  ) {}

  get done(): boolean {
    return this.offset >= this.source.length;
  }

  unsigned(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.source[this.offset++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** Reads a length, and then that many bytes. */
  sized(): Uint8Array {
    const length = this.unsigned();
    this.offset += length;
    return this.source.subarray(this.offset - length, this.offset);
  }

  name(): string {
    return new TextDecoder().decode(this.sized());
  }
}

export function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) | 128, ...unsigned(Math.floor(value / 128))];
}

export function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

export function name(text: string): number[] {
  const bytes = new TextEncoder().encode(text);
  return [...unsigned(bytes.length), ...bytes];
}

export function vector(items: number[][]): Uint8Array {
  return Uint8Array.from([...unsigned(items.length), ...items.flat()]);
}

export function readSections(module: Uint8Array): Section[] {
  const reader = new ByteReader(module, HEADER.length);
  const sections: Section[] = [];
  while (!reader.done) sections.push({ id: reader.unsigned(), body: reader.sized() });
  return sections;
}

export function writeSections(sections: Section[]): Uint8Array<ArrayBuffer> {
  return concatBytes([HEADER, ...sections.flatMap(({ id, body }) => [[id, ...unsigned(body.length)], body])]);
}

export function sectionBody(sections: Section[], wanted: number): Uint8Array {
  return sections.find(({ id }) => id === wanted)?.body ?? new Uint8Array();
}
