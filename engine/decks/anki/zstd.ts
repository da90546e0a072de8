import { Decompress } from "fzstd";
import { concatBytes, startsWith } from "../../bytes";
import { damaged, overLimit } from "./refusals";
import { megabytes } from "./zip";

const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
const LARGEST_BLOCK = 2 ** 17;
/** What the format asks every decoder to support. Anki uses a quarter of it. */
const LARGEST_WINDOW = 2 ** 23;

/** Undoes zstd if the bytes start as zstd does, and refuses more than `limitBytes` either way. */
export async function* unpacked(
  chunks: AsyncGenerator<Uint8Array>,
  limitBytes: number,
  part: string,
): AsyncGenerator<Uint8Array> {
  const input = new Input(chunks, part);
  let bytes = 0;
  try {
    for await (const chunk of startsWith(await input.peek(4), MAGIC) ? blocks(input, part) : input.rest()) {
      bytes += chunk.length;
      if (bytes > limitBytes) throw overLimit(`${part} unpacks to more than ${megabytes(limitBytes)}`);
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
async function* blocks(input: Input, part: string): AsyncGenerator<Uint8Array> {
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
      if (header >> 3 > LARGEST_BLOCK || spareBlocks-- < 0) throw damaged(part);
      const block = concatBytes([start, await input.take(isRun ? 1 : header >> 3)]);
      try {
        if (isFirst) decoder.push(headerFor(isLast ? LARGEST_BLOCK : windowBytes));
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

async function frameHeader(input: Input, part: string): Promise<{ windowBytes: number; checksumBytes: number }> {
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
  if (windowBytes > LARGEST_WINDOW) throw damaged(part);
  return { windowBytes, checksumBytes: flags & 4 };
}

const littleEndian = (bytes: Uint8Array): number => bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

function headerFor(windowBytes: number): Uint8Array {
  const exponent = Math.ceil(Math.log2(Math.max(windowBytes, LARGEST_BLOCK)));
  return Uint8Array.of(...MAGIC, 0, (exponent - 10) << 3);
}

class Input {
  private held: Uint8Array = new Uint8Array();

  constructor(
    private readonly chunks: AsyncGenerator<Uint8Array>,
    private readonly part: string,
  ) {}

  /** Fewer bytes at the end of the input. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.held.length < count) {
      const next = await this.chunks.next();
      if (next.done) break;
      this.held = concatBytes([this.held, next.value]);
    }
    return this.held.subarray(0, count);
  }

  async take(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    if (bytes.length < count) throw damaged(this.part);
    this.held = this.held.subarray(count);
    return bytes;
  }

  async *rest(): AsyncGenerator<Uint8Array> {
    yield this.held;
    yield* this.chunks;
  }
}
