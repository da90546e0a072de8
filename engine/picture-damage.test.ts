import fc from "fast-check";
import { expect, test } from "vitest";
import { findPictureWarnings } from "./course/read/pictures";
import { PICTURE_TYPES } from "./course/schema";
import { pictureDamage } from "./picture-damage";
import { lessonOf } from "./testing";

const base64 = (text) => Buffer.from(text, "base64");
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"><!-- </svg> --><svg><g/></svg><svg/></svg>';
/** Red squares of 2 by 2 pixels. */
const PICTURES = {
  png: base64(
    "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAACXBIWXMAAAPoAAAD6AG1e1JrAAAAE0lEQVQImWP4z8DwnwGM/zMwAAAf7gP9qS/A4gAAAABJRU5ErkJggg==",
  ),
  jpg: base64(
    "/9j/2wBDAAYEBQYFBAYGBQYHBwYIChAKCgkJChQODwwQFxQYGBcUFhYaHSUfGhsjHBYWICwgIyYnKSopGR8tMC0oMCUoKSj/2wBDAQcHBwoIChMKChMoGhYaKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCj/wAARCAACAAIDASIAAhEBAxEB/8QAFQABAQAAAAAAAAAAAAAAAAAAAAf/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/8QAFQEBAQAAAAAAAAAAAAAAAAAABgj/xAAUEQEAAAAAAAAAAAAAAAAAAAAA/9oADAMBAAIRAxEAPwCdABykX//Z",
  ),
  gif: base64("R0lGODlhAgACAIAAAExpcf8AACH5BAUAAAAALAAAAAACAAIAAAICjFMAOw=="),
  webp: base64("UklGRjwAAABXRUJQVlA4IDAAAADQAQCdASoCAAIAAUAmJaACdLoB+AADsAD+8ut//NgVzXPv9//S4P0uD9Lg/9KQAAA="),
  avif: base64(
    "AAAAHGZ0eXBhdmlmAAAAAG1pZjFhdmlmbWlhZgAAANZtZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAACJpbG9jAAAAAERAAAEAAQAAAAAA+gABAAAAAAAAACQAAAAjaWluZgAAAAAAAQAAABVpbmZlAgAAAAABAABhdjAxAAAAAA5waXRtAAAAAAABAAAAVmlwcnAAAAA4aXBjbwAAAAxhdjFDgSACAAAAABRpc3BlAAAAAAAAAAIAAAACAAAAEHBpeGkAAAAAAwgICAAAABZpcG1hAAAAAAAAAAEAAQOBAgMAAAAsbWRhdBIACgc4ADaQENBpMhcZQmMEwAA0AACQQMkcYUuNGtYQVLH7IA==",
  ),
  svg: Buffer.from(SVG),
};

test.each(Object.entries(PICTURES))("a %s is intact, and damaged wherever it is truncated", (extension, bytes) => {
  const damage = (part) => pictureDamage(part, PICTURE_TYPES[extension]);
  expect(damage(bytes)).toBeNull();
  expect(damage(Buffer.concat([bytes, Buffer.from("\n\n")]))).toBeNull();
  expect(damage(bytes.subarray(0, bytes.length >> 1))).toContain("cut short");
  expect([...bytes.keys()].filter((length) => damage(bytes.subarray(0, length)) === null)).toEqual([]);
});

test("the end of a JPEG's thumbnail is not mistaken for the end of the file", () => {
  const thumbnail = Buffer.from("ffd8ffe10006ffd8ffd9", "hex");
  const photo = Buffer.concat([thumbnail, PICTURES.jpg.subarray(2)]);
  expect([photo, photo.subarray(0, -2)].map((bytes) => pictureDamage(bytes))).toEqual([null, expect.any(String)]);
});

test.each([
  ["<!DOCTYPE html><html><svg></svg></html>", "png", "does not hold a picture"],
  ["version https://git-lfs.github.com/spec/v1\n", "png", "Git LFS"],
  [SVG, "png", "ends in .svg"],
  [PICTURES.png, "svg", "another format"],
  ["<svg></svg>", "svg", "lacks xmlns"],
])("%#: what a browser would not show is reported", (content, extension, damage) => {
  expect(pictureDamage(Buffer.from(content), PICTURE_TYPES[extension])).toContain(damage);
});

test("a PNG that is named .jpg shows, and is not damaged", () => {
  expect(pictureDamage(PICTURES.png, "image/jpeg")).toBeNull();
});

test("any bytes yield a result, never a crash or a hang", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
  const property = fc.property(fc.constantFrom(...Object.values(PICTURES)), edits, (picture, changes) => {
    const bytes = Buffer.from(picture);
    for (const [index, value] of changes) bytes[index % bytes.length] = value;
    expect(pictureDamage(bytes) ?? "is whole").toMatch(/^(is|does|lacks) /);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a course gets a warning at each line that shows a damaged picture", async () => {
  const files = { "good.png": PICTURES.png, "cut.gif": PICTURES.gif.subarray(0, 30) };
  const lesson = lessonOf("![a](good.png)\n![b](cut.gif)\n![c](missing.png)\n![d](cut.gif)");
  const folder = { paths: Object.keys(files), sizeOf: () => 1, read: (path) => files[path] };
  expect(await findPictureWarnings({ lessons: [lesson] }, folder)).toMatchObject(
    [6, 8].map((line) => ({ file: "01-test.mdx", line, message: expect.stringContaining("cut.gif is cut short") })),
  );
});
