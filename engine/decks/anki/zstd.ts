import { Decompress } from "fzstd";
import { concatBytes, startsWith } from "../../bytes";
import { damaged, overLimit } from "./errors";
import { megabytes } from "./zip";

const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
const MAX_BLOCK_BYTES = 2 ** 17;
/** What the format asks every decoder to support. Anki uses a quarter of it. */
const MAX_WINDOW_BYTES = 2 ** 23;

/** Decompresses zstd, and passes other data through. Throws after `maxBytes` of output either way. */
export async function* unpacked(
  chunks: AsyncGenerator<Uint8Array>,
  maxBytes: number,
  part: string,
): AsyncGenerator<Uint8Array> {
  const input = new ByteReader(chunks, part);
  let bytes = 0;
  try {
    for await (const chunk of startsWith(await input.peek(4), MAGIC) ? blocks(input, part) : input.rest()) {
      bytes += chunk.length;
      if (bytes > maxBytes) throw overLimit(`${part} unpacks to more than ${megabytes(maxBytes)}`);
      yield chunk;
    }
  } finally {
    await chunks.return(undefined);
  }
}

/**
 * fzstd allocates any window that a frame asks for, moves all of it after every block, and cannot be paused.
 * So the frames are walked here, and it is given one block at a time under a header that was checked.
 */
async function* blocks(input: ByteReader, part: string): AsyncGenerator<Uint8Array> {
  let spareBlocks = 1000;
  while ((await input.peek(1)).length > 0) {
    const { windowBytes, checksumBytes } = await frameHeader(input, part);
    const output: Uint8Array[] = [];
    const decoder = new Decompress((chunk) => output.push(chunk));
    for (let isFirst = true, isLast = false; !isLast; isFirst = false) {
      const start = await input.take(3);
      const header = littleEndian(start);
      isLast = (header & 1) === 1;
      const isRun = (header & 6) === 2;
      if (header >> 3 > MAX_BLOCK_BYTES || spareBlocks-- < 0) throw damaged(part);
      const block = concatBytes([start, await input.take(isRun ? 1 : header >> 3)]);
      try {
        if (isFirst) decoder.push(headerFor(isLast ? MAX_BLOCK_BYTES : windowBytes));
        decoder.push(block, isLast);
      } catch (error) {
        throw damaged(part, error);
      }
      for (const chunk of output.splice(0)) {
        // No compressor writes an endless run of tiny blocks, and each costs as much as a full one.
        spareBlocks += chunk.length / 8192;
        yield chunk;
      }
    }
    await input.take(checksumBytes);
  }
}

async function frameHeader(input: ByteReader, part: string): Promise<{ windowBytes: number; checksumBytes: number }> {
  const start = await input.take(5);
  const flags = start[4] ?? 0;
  const needsDictionary = (flags & 3) !== 0;
  if (!startsWith(start, MAGIC) || needsDictionary) throw damaged(part);
  const isOneSegment = (flags & 32) !== 0;
  const window = isOneSegment ? 0 : littleEndian(await input.take(1));
  const size = await input.take(flags >> 6 ? 2 ** (flags >> 6) : Number(isOneSegment));
  const windowBytes = isOneSegment
    ? littleEndian(size) + (size.length === 2 ? 256 : 0)
    : 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8);
  if (windowBytes > MAX_WINDOW_BYTES) throw damaged(part);
  return { windowBytes, checksumBytes: flags & 4 };
}

const littleEndian = (bytes: Uint8Array): number => bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

function headerFor(windowBytes: number): Uint8Array {
  const exponent = Math.ceil(Math.log2(Math.max(windowBytes, MAX_BLOCK_BYTES)));
  return Uint8Array.of(...MAGIC, 0, (exponent - 10) << 3);
}

class ByteReader {
  private buffered: Uint8Array = new Uint8Array();

  constructor(
    private readonly chunks: AsyncGenerator<Uint8Array>,
    private readonly part: string,
  ) {}

  /** Returns fewer than `count` bytes at the end of the input. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.buffered.length < count) {
      const next = await this.chunks.next();
      if (next.done) break;
      this.buffered = concatBytes([this.buffered, next.value]);
    }
    return this.buffered.subarray(0, count);
  }

  async take(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    if (bytes.length < count) throw damaged(this.part);
    this.buffered = this.buffered.subarray(count);
    return bytes;
  }

  async *rest(): AsyncGenerator<Uint8Array> {
    yield this.buffered;
    yield* this.chunks;
  }
}
