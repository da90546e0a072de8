import fc from "fast-check";
import { expect, test } from "vitest";
import { measurePicture, PictureSizes } from "./picture-size";

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const svg = (attributes) =>
  Buffer.from(`<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" ${attributes}/>`);
const jpeg = (orientation) =>
  hex(
    `ffd8 ffe1 0022 457869660000 4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000 00000000 ffc0 0011 08 001e 0028 03`,
  );
const PICTURES = {
  png: hex("89504e470d0a1a0a 0000000d 49484452 00000028 0000001e 0802000000"),
  gif: hex("474946383961 2800 1e00 000000 3b"),
  jpeg: jpeg(1),
  svg: svg('width="40" height="30"'),
  "svg with a viewBox alone": svg('viewBox="0 0 40 30"'),
};

test.each(Object.entries(PICTURES))("measures a %s", (_, bytes) => {
  expect(measurePicture(bytes)).toEqual({ width: 40, height: 30 });
});

test("a rotated photo is measured as it is shown", () => {
  expect(measurePicture(jpeg(6))).toEqual({ width: 30, height: 40 });
});

test("a file that states no size has none", () => {
  expect([svg('id="a"'), Buffer.from("words"), Buffer.from("")].map(measurePicture)).toEqual([null, null, null]);
});

test("an implausible size is ignored", () => {
  expect(measurePicture(svg('width="1e12" height="30"'))).toBeNull();
});

test("a damaged picture has a size or none, never a crash", () => {
  const damages = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(
    fc.constantFrom(...Object.values(PICTURES)),
    damages,
    fc.nat(100),
    (whole, edits, length) => {
      const bytes = Uint8Array.from(whole);
      for (const [index, byte] of edits) bytes[index % bytes.length] = byte;
      const size = measurePicture(bytes.subarray(0, length));
      expect(size === null || [size.width, size.height].every((side) => Number.isInteger(side) && side > 0)).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a picture is read again only when it has changed", async () => {
  const sizes = new PictureSizes();
  await sizes.of("first", () => jpeg(1));
  expect(await sizes.of("first", () => jpeg(6))).toEqual({ width: 40, height: 30 });
  expect(await sizes.of("second", () => jpeg(6))).toEqual({ width: 30, height: 40 });
});
