import { concatBytes } from "../../bytes";

/** Labelled byte arrays in one buffer: the length of a JSON index, the index, then the bytes. */
export type Archive<Label> = [label: Label, bytes: Uint8Array][];

export function packArchive<Label>(entries: Archive<Label>): Uint8Array<ArrayBuffer> {
  const index = new TextEncoder().encode(JSON.stringify(entries.map(([label, bytes]) => [label, bytes.length])));
  const length = new Uint8Array(4);
  new DataView(length.buffer).setUint32(0, index.length, true);
  return concatBytes([length, index, ...entries.map(([, bytes]) => bytes)]);
}

/** The entries are views of `packed`, not copies. */
export function unpackArchive<Label>(packed: Uint8Array): Archive<Label> {
  let offset = 4 + new DataView(packed.buffer, packed.byteOffset).getUint32(0, true);
  const index: [Label, number][] = JSON.parse(new TextDecoder().decode(packed.slice(4, offset)));
  return index.map(([label, length]) => {
    offset += length;
    return [label, packed.subarray(offset - length, offset)];
  });
}
