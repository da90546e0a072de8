/** Stops the build when ruby.wasm is not what a patch assumes. `file` is relative to engine/ruby. */
export class PatchMismatch extends Error {
  constructor(patch: string, file: string, problem: string) {
    super(`The patch "${patch}" does not fit this ruby.wasm: ${problem}. Edit engine/ruby/${file}.`);
  }
}

/** The offset of the only occurrence of `pattern`. */
export function findOnce(bytes: Uint8Array, pattern: Uint8Array, patch: string, file: string): number {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const offset = buffer.indexOf(pattern);
  if (offset < 0) throw new PatchMismatch(patch, file, "its pattern matches nothing");
  if (buffer.lastIndexOf(pattern) !== offset)
    throw new PatchMismatch(patch, file, "its pattern matches more than once");
  return offset;
}
