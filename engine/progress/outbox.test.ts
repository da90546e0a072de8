import fc from "fast-check";
import { expect, test } from "vitest";
import { previewIdOf } from "../course/preview-id";
import { CHANGE_LIMITS } from "./limits";
import { addOwn, addRemote, afterReply, nextBatch, openOutbox } from "./outbox";

const exercise = { courseId: "c", exerciseId: "e" };
const draft = (answer, atMs, editId = "a") => ({ type: "draft", ...exercise, answer, editId, atMs });
const attempt = (id, answer = "") => ({ type: "attempt", id, ...exercise, answer, atMs: 1 });
const add = (outbox, ...changes) => changes.reduce((before, change) => addOwn(before, change).outbox, outbox);
const holding = (...changes) => add(openOutbox([]), ...changes);
const unsent = (outbox) => [...outbox.unsent.values()].map(({ change }) => change);
const stored = (batch) => ({ result: { stored: batch.length } });
const REFUSED = { error: "Invalid.", status: 400 };

test("the keys are those under which browsers already hold unsent work", () => {
  const position = { type: "position", courseId: "c", lessonId: "l" };
  const outbox = holding(draft("", 1), { type: "snippet", id: "s", editId: "b" }, position, attempt("id"));
  expect([...outbox.unsent.keys()]).toEqual(["draft/c/e/a", "s/b", "position/c/l", "id"]);
});

test("a draft replaces only the earlier one from its own run of edits", () => {
  const outbox = holding(draft("old", 1), draft("other", 2, "b"), draft("new", 3));
  expect(unsent(outbox).map(({ answer }) => answer)).toEqual(["new", "other"]);
});

test("changes in a preview and from other tabs are shown but not sent", () => {
  const courseId = previewIdOf("c");
  const previews = [
    { ...attempt("a"), courseId },
    { type: "card", id: "b", cardKey: `${courseId}/card` },
  ];
  const outbox = addRemote(holding(...previews), [draft("newer", 2), draft("older", 1)]);
  expect([...outbox.known.values()]).toEqual([...previews, draft("newer", 2)]);
  expect(nextBatch(outbox)).toEqual([]);
});

test("a draft that is typed during a request stays unsent, and conflicting versions in the reply are shown", () => {
  const before = holding(draft("sent", 1));
  const reply = { result: { stored: 1, otherVersions: [draft("elsewhere", 1, "b")] } };
  const { outbox } = afterReply(add(before, draft("typed", 2)), nextBatch(before), reply);
  expect(unsent(outbox)).toEqual([draft("typed", 2)]);
  expect([...outbox.known.values()].map(({ answer }) => answer)).toEqual(["typed", "elsewhere"]);
});

test.each([
  ["no connection", { error: "Failed to fetch" }, { kind: "held", reason: "The server is not answering." }],
  ["a captive portal's page", { result: {} }, { kind: "held", reason: "The server is not answering." }],
  ["a server error", { error: "The disk is full.", status: 507 }, { kind: "held", reason: "The disk is full." }],
  ["an expired sign-in", { error: "Sign in.", status: 401 }, { kind: "signed-out" }],
])("after %s the batch is retried, and success clears the error", (_name, reply, error) => {
  const before = holding(attempt("a"));
  const failed = afterReply(before, nextBatch(before), reply);
  expect(failed).toMatchObject({ outbox: { error }, settled: [], shouldRetry: true });
  const batch = nextBatch(failed.outbox);
  expect(batch).toEqual(nextBatch(before));
  expect(afterReply(failed.outbox, batch, stored(batch))).toMatchObject({ outbox: { error: null }, settled: batch });
});

test.each([400, 413])("after status %i changes are sent one by one, and only the refused one is dropped", (status) => {
  let outbox = holding(attempt("a"), attempt("bad"), attempt("c"));
  const requests = [];
  while (outbox.unsent.size > 0) {
    const batch = nextBatch(outbox);
    const keys = batch.map(({ key }) => key);
    requests.push(keys.join());
    outbox = afterReply(outbox, batch, keys.includes("bad") ? { ...REFUSED, status } : stored(batch)).outbox;
  }
  expect(requests).toEqual(["a,bad,c", "a", "bad", "c"]);
  expect(outbox.error).toEqual({ kind: "refused" });
  expect(nextBatch(add(outbox, attempt("d"), attempt("e")))).toHaveLength(2);
});

test("whatever fails, every valid change is stored, in order and in batches within the limits", () => {
  const long = "語".repeat(CHANGE_LIMITS.answerCharacters);
  const counts = fc.record({ short: fc.nat(250), long: fc.nat(8), bad: fc.nat(1) });
  const failures = fc.array(fc.constantFrom(null, { error: "" }, { result: {} }, { error: "", status: 503 }));
  fc.assert(
    fc.property(counts, failures, fc.gen(), (count, replies, generate) => {
      const kinds = Object.entries(count).flatMap(([kind, length]) => Array(length).fill(kind));
      const changes = generate(fc.shuffledSubarray, kinds, { minLength: kinds.length }).map((kind, index) =>
        attempt(`${kind}-${index}`, kind === "long" ? long : ""),
      );
      const isValid = (id) => !id.startsWith("bad");
      const saved = [];
      let outbox = holding(...changes);
      for (let request = 0; outbox.unsent.size > 0; request++) {
        const batch = nextBatch(outbox);
        const body = JSON.stringify({ changes: batch.map(({ change }) => change) });
        expect(batch.length).toBeLessThanOrEqual(CHANGE_LIMITS.perRequest);
        expect(Buffer.byteLength(body)).toBeLessThanOrEqual(CHANGE_LIMITS.requestBytes);
        const ids = batch.map(({ change }) => change.id);
        const failure = replies[request] ?? (ids.every(isValid) ? null : REFUSED);
        if (!failure) saved.push(...ids);
        outbox = afterReply(outbox, batch, failure ?? stored(batch)).outbox;
      }
      expect(saved).toEqual(changes.map(({ id }) => id).filter(isValid));
    }),
    { seed: 1, numRuns: 30 },
  );
});
