import { expect, test } from "vitest";
import { keyForDraft } from "./work-file";

test("a card's draft from a file replaces only an earlier text of itself", () => {
  const draft = { key: "unsaved-note:n/tab", json: '{"atMs":2}' };
  expect(keyForDraft(draft, null)).toBe(draft.key);
  expect(keyForDraft(draft, '{"atMs":1}')).toBe(draft.key);
  expect(keyForDraft(draft, '{"atMs":3}')).toBeNull();
});

test("a draft with no time is kept beside a stored one that differs", () => {
  const draft = { key: "exercise-form:c/l/form", json: '{"title":"Longer"}' };
  expect(keyForDraft(draft, '{"title":"Long"}')).toBe(`${draft.key}-imported`);
  expect(keyForDraft(draft, draft.json)).toBeNull();
});
