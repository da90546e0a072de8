import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { fromUtf8 } from "../../bytes";
import { newPath, saved, zipOf } from "./testing";
import { writeZip } from "./write-zip";
import { openZip, ZipError } from "./zip";

const LIMITS = { fileBytes: 1e6, entries: 5, unpackedBytes: 2e6 };
const open = (bytes) => openZip(nodePlatform, saved(bytes), LIMITS);
const listed = (zip) => zip.indexOf("PK\x01\x02");

test("lists files without folders or what macOS adds, and reads them in any order", async () => {
  const zip = await open(zipOf({ "a/": "", "a/é.txt": "one", b: "two", "__MACOSX/._b": "x", "a/.DS_Store": "x" }));
  expect([...zip.entries.keys()]).toEqual(["a/é.txt", "b"]);
  expect(fromUtf8(await zip.entries.get("b").read())).toBe("two");
  expect(fromUtf8(await zip.entries.get("a/é.txt").read())).toBe("one");
  zip.close();
});

test.each([
  ["a large file", () => Buffer.alloc(1e6 + 1), /larger than 1 MB/],
  ["many entries", () => zipOf({ ...[..."abcdef"] }), /more than 5 files/],
  ["a large declared size", () => zipOf({ a: Buffer.alloc(2e6), b: "x" }), /unpacks to more than 2 MB/],
  ["a path that leads outside", () => zipOf({ "../a": "x" }), /leads outside/],
  ["an empty file", () => "", /not a ZIP archive/],
])("refuses %s", async (_, bytes, message) => {
  await expect(open(bytes())).rejects.toThrow(message);
});

test.each([
  [8, 1, /encrypted/],
  [10, 12, /compression method/],
])("refuses entries that it cannot decode (%i, %i)", async (offset, value, message) => {
  const bytes = zipOf({ a: "text" });
  bytes[listed(bytes) + offset] = value;
  await expect(open(bytes)).rejects.toThrow(message);
});

test.each([
  ["is larger than it declares", 24, 10],
  ["is smaller than it declares", 24, 1_500_000],
  ["has the wrong checksum", 16, 1],
])("reading fails if an entry %s", async (_, offset, value) => {
  const bytes = zipOf({ a: Buffer.alloc(1e6) });
  bytes.writeUInt32LE(value, listed(bytes) + offset);
  const zip = await open(bytes);
  await expect(zip.entries.get("a").read()).rejects.toThrow(ZipError);
  zip.close();
});

test("a missing file is the system's error, not a damaged archive", async () => {
  await expect(openZip(nodePlatform, newPath(), LIMITS)).rejects.toMatchObject({ code: "ENOENT" });
});

test("a write that fails leaves the old file, and nothing beside it", async () => {
  const path = saved("old");
  const entry = { name: "a", isCompressed: false, chunks: () => [Buffer.alloc(2e6)] };
  await expect(writeZip(nodePlatform.files, path, [entry], 1e6)).rejects.toThrow(/more than 1 MB/);
  expect(readFileSync(path, "utf8")).toBe("old");
  expect(readdirSync(dirname(path)).filter((name) => name.endsWith(".partial"))).toEqual([]);
});
