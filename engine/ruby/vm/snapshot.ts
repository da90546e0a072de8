import { type Archive, packArchive, unpackArchive } from "./archive";
import { type CApi, STACK_BASE, type Value } from "./c-api";
import type { LibraryIndex } from "./library";

export const PAGE_BYTES = 65_536;
export const GROWTH_MB = 8;
const BLOCK_WORDS = 256;
const USED_STACK_BYTES = 1024 * 1024;
/** Free heap, so that an ordinary program does not grow the memory. */
const HEADROOM_BYTES = 6 * 1024 * 1024;

/** The memory of a booted VM that is between calls. Only blocks that are not all zero are kept. */
export interface Snapshot {
  pages: number;
  harness: Value;
  blocks: Archive<number>;
}

function isBlank(words: Int32Array, start: number): boolean {
  let bits = 0;
  for (let index = start; index < start + BLOCK_WORDS && bits === 0; index += 4) {
    bits =
      (words[index] as number) |
      (words[index + 1] as number) |
      (words[index + 2] as number) |
      (words[index + 3] as number);
  }
  return bits === 0;
}

export function eraseMemory({ erase, memory }: CApi): void {
  erase(STACK_BASE - USED_STACK_BYTES, memory.buffer.byteLength);
}

export function takeSnapshot({ memory, malloc, free }: CApi, harness: Value): Snapshot {
  free(malloc(HEADROOM_BYTES));
  const words = new Int32Array(memory.buffer);
  const blocks: Archive<number> = [];
  for (let start = STACK_BASE / 4; start < words.length; start += BLOCK_WORDS) {
    let end = start;
    while (end < words.length && !isBlank(words, end)) end += BLOCK_WORDS;
    if (end > start) blocks.push([start * 4, new Uint8Array(memory.buffer.slice(start * 4, end * 4))]);
    start = end;
  }
  return { pages: memory.buffer.byteLength / PAGE_BYTES, harness, blocks };
}

export function restoreSnapshot({ pages, blocks }: Snapshot, memory: WebAssembly.Memory): void {
  const missingPages = pages - memory.buffer.byteLength / PAGE_BYTES;
  if (missingPages > 0) memory.grow(missingPages);
  const bytes = new Uint8Array(memory.buffer);
  for (const [address, block] of blocks) bytes.set(block, address);
}

/** The word that a snapshot has at an address. */
export function wordIn({ blocks }: Snapshot, address: number): number {
  let low = 0;
  for (let high = blocks.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if ((blocks[middle]?.[0] ?? 0) <= address) low = middle;
    else high = middle;
  }
  const [start = 0, bytes = []] = blocks[low] ?? [];
  const byte = (offset: number): number => (bytes[address - start + offset] ?? 0) << (8 * offset);
  return byte(0) | byte(1) | byte(2) | byte(3);
}

export function packSnapshot(
  { pages, harness, blocks }: Snapshot,
  libraryIndex: LibraryIndex,
): Uint8Array<ArrayBuffer> {
  return packArchive([[{ pages, harness, libraryIndex }, packArchive(blocks)]]);
}

export function unpackSnapshot(packed: Uint8Array): { snapshot: Snapshot; libraryIndex: LibraryIndex } {
  const [entry] = unpackArchive<Omit<Snapshot, "blocks"> & { libraryIndex: LibraryIndex }>(packed);
  if (!entry) throw new Error("Ruby's memory image is empty");
  const [{ pages, harness, libraryIndex }, blocks] = entry;
  return { snapshot: { pages, harness, blocks: unpackArchive(blocks) }, libraryIndex };
}
