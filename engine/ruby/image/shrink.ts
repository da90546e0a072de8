import type { Archive } from "../vm/archive";
import { load, type Pointer, STACK_BASE } from "../vm/c-api";
import { addCallback } from "../vm/callbacks";
import type { Machine } from "../vm/machine";
import { PatchMismatch } from "./patch-mismatch";

// Zeroes what a booted VM will never read, or can be given later. A snapshot leaves zeroes out.

const FILE = "image/shrink.ts";

/** A free slot of Ruby's heap holds its flags, which are 0, and the address of the next. */
const FREE_SLOT_BYTES = 8;
const LARGEST_HOLE_BYTES = 1024 * 1024;
const SMALLEST_HOLE_BYTES = 12;

/** Word offsets in CRuby's rb_transcoder. */
const TRANSCODER = { source: 0, target: 1, bytes: 3, byteCount: 4, words: 5, wordCount: 6, wordSize: 7 };
/** The static data lies between the C stack and this address. */
const DATA_END = STACK_BASE + 5 * 1024 * 1024;
const EXPECTED_TABLE_BYTES = { min: 2_000_000, max: 3_000_000 };

/** ruby.wasm packs a few gems into its data, which nothing reads once wasi-vfs is patched out. Call this before booting. */
export function erasePackedFiles(machine: Machine, files: Archive<string>): void {
  const data = Buffer.from(machine.c.memory.buffer, STACK_BASE);
  // A short text could also be one of CRuby's own strings.
  for (const [path, bytes] of files.filter(([, { length }]) => length >= 1024)) {
    const start = data.indexOf(bytes);
    if (start < 0) throw new PatchMismatch("packed files", FILE, `${path} is not in the build without a library`);
    data.fill(0, start, start + bytes.length);
  }
}

/** Collects the garbage, and zeroes what Ruby's heap and malloc's have freed. */
export function eraseGarbage(machine: Machine): void {
  const { c } = machine;
  const erase = (start: Pointer, end: Pointer): void => void new Uint8Array(c.memory.buffer).fill(0, start, end);
  machine.send(machine.classNamed("GC"), "start");

  const erasePage = addCallback(c.table, 4, (start, end, slotBytes) => {
    for (let slot = start; slot < end; slot += slotBytes) {
      if (load(c, slot) === 0) erase(slot + FREE_SLOT_BYTES, slot + slotBytes);
    }
    return 0;
  });
  machine.call(() => c.rb_objspace_each_objects(erasePage, 0));

  // malloc fills its holes before it takes from the top of the heap, so allocating finds them all.
  const top = c.malloc(2 * LARGEST_HOLE_BYTES);
  c.free(top);
  const taken: Pointer[] = [];
  for (let size = LARGEST_HOLE_BYTES; size >= SMALLEST_HOLE_BYTES; size = Math.floor(size * 0.75)) {
    for (let pointer = 0; pointer < top; ) {
      pointer = c.malloc(size);
      if (!pointer) throw new PatchMismatch("eraseGarbage", FILE, "the memory is full");
      erase(pointer, pointer + size);
      if (pointer < top) taken.push(pointer);
      else c.free(pointer);
    }
  }
  for (const pointer of taken) c.free(pointer);
}

/**
 * Takes the transcoders' tables out of the static data.
 * The hook on `transcode_restartable0` in ../vm/os/libc.ts puts them back.
 */
export function takeTranscodingTables({ c }: Machine): Archive<Pointer> {
  const words = new Uint32Array(c.memory.buffer);
  const isStatic = (pointer: Pointer): boolean => pointer >= STACK_BASE && pointer < DATA_END;
  const sizes = new Map<Pointer, number>();
  for (let start = STACK_BASE / 4; start < DATA_END / 4; start++) {
    const field = (name: keyof typeof TRANSCODER): number => words[start + TRANSCODER[name]] ?? 0;
    if (field("wordSize") !== 4) continue;
    const byteEnd = field("bytes") + field("byteCount");
    const wordEnd = field("words") + 4 * field("wordCount");
    if (![field("source"), field("target"), field("bytes"), field("words"), byteEnd, wordEnd].every(isStatic)) continue;
    sizes.set(field("bytes"), field("byteCount")).set(field("words"), 4 * field("wordCount"));
  }
  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  if (total < EXPECTED_TABLE_BYTES.min || total > EXPECTED_TABLE_BYTES.max)
    throw new PatchMismatch("TRANSCODER", FILE, `the tables that were found have ${total} bytes`);

  const memory = new Uint8Array(c.memory.buffer);
  const tables = [...sizes].map(([start, size]): [Pointer, Uint8Array] => [start, memory.slice(start, start + size)]);
  for (const [start, size] of sizes) memory.fill(0, start, start + size);
  return tables;
}
