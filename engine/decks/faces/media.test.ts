import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldsAsAnkiHtml } from "./fields";
import { mediaNamesOf, renameMedia } from "./media";
import { basic, imported } from "./testing";
import { mediaTypeOf } from "./urls";

test("files are found in fields and templates, each once, and nothing remote", () => {
  const A = "<IMG SRC='a%20b.png'><img src=https://e.test/x.png>[sound:c&amp;d.mp3]<audio><source src=e.ogg></audio>";
  const note = imported('{{A}}<img src="_logo.png">', '{{A}}<img src="{{B}}.svg">', { A, B: "peru" });
  expect(mediaNamesOf(note)).toEqual(["a b.png", "c&d.mp3", "e.ogg", "_logo.png", "peru.svg"]);
});

test("what only looks like a picture is not one", () => {
  const field = "![a](a.png) `![b](b.png)` <img src=c.png> ![d][e] [sound:f.mp3]\n\n[e]: e.png";
  expect(mediaNamesOf(basic("markdown", field, ""))).toEqual(["a.png", "e.png", "f.mp3"]);
  expect(mediaNamesOf(basic("text", field, ""))).toEqual(["f.mp3"]);
});

test("renaming changes the references and nothing else", () => {
  const names = new Map(Object.entries({ "a.png": "b.png", "b.png": "c d.png", "s.mp3": "t.mp3" }));
  expect(
    renameMedia(basic("html", "a.png <img alt=a.png src=a.png><img src='b.png'>", "[sound:s.mp3]"), names),
  ).toEqual(['a.png <img alt=a.png src="b.png"><img src="c d.png">', "[sound:t.mp3]"]);
  expect(renameMedia(basic("markdown", "`![x](b.png)` ![x](b.png)", ""), names)[0]).toBe(
    "`![x](b.png)` ![x](c%20d.png)",
  );
});

test.each([
  ["html", "<img src=a.png>"],
  ["markdown", "![x](a.png)"],
])("any new file name is found again in %s, and in the HTML exported to Anki", (format, field) => {
  const stem = fc.string({ unit: fc.constantFrom(..."aé %&#()'\"<>_[]", "%20", "&amp;") });
  const isFound = fc.property(stem, (middle) => {
    const name = `x${middle}.png`;
    const renamed = basic(format, ...renameMedia(basic(format, field, ""), new Map([["a.png", name]])));
    expect(mediaNamesOf(renamed)).toEqual([name]);
    expect(mediaNamesOf(basic("html", ...fieldsAsAnkiHtml(renamed)))).toEqual([name]);
  });
  fc.assert(isFound, { seed: 1 });
});

test("only pictures, sounds and videos have a type", () => {
  const names = ["a.JPG", "a.b.mp3", "a.html", "a.js", "png", "a.constructor"];
  expect(names.map(mediaTypeOf)).toEqual(["image/jpeg", "audio/mpeg", null, null, null, null]);
});
