import { expect, test } from "vitest";
import { BUILT_IN_TYPES } from "../note";
import { ordinalsOf, whyUnshowable } from "./ordinals";
import { basic, cloze, imported } from "./testing";

test("a template makes a card when its question shows a filled field", () => {
  const reversed = (format, ...fields) => ordinalsOf({ type: BUILT_IN_TYPES.reversed, format, fields });
  expect(reversed("html", "a", "<img src=b.png>")).toEqual([0, 1]);
  expect(reversed("html", "<div><br /></div> ", "b")).toEqual([1]);
  expect(reversed("text", "<br>", " ")).toEqual([0]);
  expect(reversed("markdown", "", "")).toEqual([]);
});

test("sections decide whether a card is made, and fixed text does not", () => {
  const made = (question, Flag) => ordinalsOf(imported(question, "", { A: "a", Flag }));
  expect(made("Say {{#Flag}}{{A}}{{/Flag}}", "y")).toEqual([0]);
  expect(made("Say {{#Flag}}{{A}}{{/Flag}}", "")).toEqual([]);
  expect(made("{{^Flag}}{{A}}{{/Flag}}", "y")).toEqual([]);
});

test("each cloze number in the question makes one card", () => {
  expect(ordinalsOf(cloze("html", "{{c10::a}} {{c2::b {{c3::c}}}} {{c2::d}} {{c0::e}}", "{{c5::f}}"))).toEqual([
    1, 2, 9,
  ]);
  expect(ordinalsOf(cloze("markdown", "none", ""))).toEqual([]);
});

test("image occlusion of either kind cannot be shown", () => {
  expect(whyUnshowable(cloze("html", "{{c1::image-occlusion:rect:left=.1}}", ""))).toMatch(/image occlusion/);
  const addOn = imported("{{Image}}", "", { Image: "a", "Question Mask": "b", "Answer Mask": "c" });
  expect(whyUnshowable(addOn)).toMatch(/image occlusion/);
  expect(whyUnshowable(cloze("html", "Anki has {{c1::image occlusion}}", ""))).toBeNull();
});

test("a script matters only when the question is empty without it", () => {
  const script = "<script>show('{{A}}')</script>";
  expect(whyUnshowable(imported(`<p hidden>{{A}}</p>${script}`, "", { A: "a" }))).toMatch(/without a script/);
  expect(whyUnshowable(imported(`{{A}}${script}`, "", { A: "<img src=a.png>" }))).toBeNull();
  expect(whyUnshowable(basic("text", script, ""))).toBeNull();
});

test("a card that needs a script does not affect the note's other cards", () => {
  const note = { type: BUILT_IN_TYPES.reversed, format: "html", fields: ["a", "<script>b()</script>"] };
  expect(whyUnshowable(note)).toBeNull();
  expect(whyUnshowable(note, 1)).toMatch(/without a script/);
});
