import { expect, test } from "vitest";
import { fence, lessonOf } from "../testing";
import { resetKey } from "./reset-key";

const choice = (options) => lessonOf(`<Choice id="c" title="C">\n\n${options}\n\n</Choice>\n`).exercises[0];
const example = (info, code, above = "") => lessonOf(above + fence(info, code)).examples[0];

test("a choice starts afresh when another option becomes right, and not when one is reworded", () => {
  const key = resetKey(choice("- [x] a\n- [ ] b"));
  expect(resetKey(choice("- [x] the first\n- [ ] b"))).toBe(key);
  expect(resetKey(choice("- [ ] a\n- [x] b"))).not.toBe(key);
});

test("an example starts afresh when its code or its way of opening changes, and not when it moves", () => {
  const key = resetKey(example("ruby", "p 1"));
  expect(resetKey(example("ruby", "p 1", "Some prose.\n"))).toBe(key);
  expect(resetKey(example("ruby", "p 2"))).not.toBe(key);
  expect(resetKey(example("ruby steps", "p 1"))).not.toBe(key);
});
