import { expect, test } from "vitest";
import { mergeFields } from "./merge-fields";

const opened = { title: "Old", summary: "Old." };

test("a field that was not touched keeps what another tab has saved", () => {
  const saved = { ...opened, summary: "Theirs." };
  expect(mergeFields({ ...opened, title: "Mine" }, { opened, shown: opened, saved })).toEqual({
    values: { title: "Mine", summary: "Theirs." },
  });
});

test("a field that both changed is replaced only once the other value has been shown", () => {
  const saved = { title: "Theirs", summary: "Theirs." };
  const typed = { ...opened, title: "Mine" };
  expect(mergeFields(typed, { opened, shown: opened, saved })).toEqual({
    conflict: "Another tab has changed the title to “Theirs”.",
  });
  expect(mergeFields(typed, { opened, shown: saved, saved })).toEqual({
    values: { title: "Mine", summary: "Theirs." },
  });
});
