import fc from "fast-check";
import { expect, test } from "vitest";
import { readAll } from "../../bytes";
import { DeckFileError } from "../deck-file";
import { zstdOf } from "./testing";
import { unpacked } from "./zstd";

async function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
const unpack = async (bytes, size = 1000) => Buffer.from(await readAll(unpacked(inChunks(bytes, size), 1e6, "it")));

test("frames come out whole however their bytes arrive", async () => {
  const frames = fc.array(fc.array(fc.uint8Array(), { minLength: 1 }), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(frames, fc.integer({ min: 1, max: 40 }), async (frames, size) => {
    const bytes = Buffer.concat(frames.map((blocks) => zstdOf(blocks, 0x38)));
    expect(await unpack(bytes, size)).toEqual(Buffer.concat(frames.flat()));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test("reads a frame that states its size and has a checksum", async () => {
  const frame = Buffer.from("28b52ffd24042100006162630a2d6e4c82", "hex");
  expect(String(await unpack(frame))).toBe("abc\n");
});

test("bytes that are not zstd pass unchanged", async () => {
  expect(String(await unpack(Buffer.from("plain"), 2))).toBe("plain");
});

test("a bomb stops at the limit", async () => {
  await expect(unpack(zstdOf(Array(50_000).fill(2 ** 17)))).rejects.toThrow(/it unpacks to more than 1 MB/);
});

test.each([
  ["asks for a window of 1 GB", zstdOf(["a", "b"], 0xa0)],
  ["is an endless run of tiny blocks", zstdOf(Array(5000).fill(1), 0x38)],
  ["is cut short", zstdOf(["one", "two"]).subarray(0, -1)],
])("refuses a frame that %s", async (_, frame) => {
  await expect(unpack(frame)).rejects.toThrow(/damaged/);
});

test("any compressed block gives bytes or a refusal", async () => {
  const property = fc.asyncProperty(fc.uint8Array({ maxLength: 60, size: "max" }), async (block) => {
    const frame = zstdOf([block]);
    frame[6] |= 4;
    await unpack(frame).catch((error) => expect(error).toBeInstanceOf(DeckFileError));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
