import fc from "fast-check";
import { expect, test } from "vitest";
import { previewIdOf } from "../course/preview-id";
import { saveRequest } from "./changes";
import { CHANGE_LIMITS } from "./limits";
import { Outbox } from "./outbox";
import { bodyOf, entryOf, parseEntry } from "./outbox-entry";
import { saveProblems } from "./save-problems";
import { readWorkFile, WORK_FILE_LIMITS, writeWorkFile } from "./work-file";

const exercise = { courseId: "c", exerciseId: "e", variant: 0 };
const draft = (answer, atMs, editId = "a") => ({ type: "draft", ...exercise, answer, editId, atMs });
const attempt = (id, answer = "", atMs = 1) => ({ type: "attempt", id, ...exercise, answer, passed: true, atMs });
const schedule = { state: "review", dueMs: 2, reviewedMs: 1, intervalDays: 1, stability: 1, difficulty: 5 };
const review = {
  type: "card",
  id: "r",
  cardKey: "k",
  atMs: 1,
  action: {
    kind: "review",
    rating: "good",
    durationMs: 1,
    day: 1,
    schedule: { ...schedule, step: 0, reviews: 1, lapses: 0 },
  },
};
const changesOf = (entries) => [...entries.values()].map(({ change }) => change);
const stored = (batch) => ({ result: { stored: batch.length } });
const REFUSED = { error: "Invalid.", status: 400 };

function holding(...changes) {
  const outbox = new Outbox();
  for (const change of changes) outbox.addOwn(change);
  return outbox;
}

/** Returns the ids in each request. */
function sendAll(outbox, replyTo) {
  const requests = [];
  while (outbox.unsent.size > 0) {
    const batch = outbox.nextBatch();
    const ids = batch.map(({ json }) => JSON.parse(json).id);
    requests.push(ids.join());
    outbox.applyReply(batch, replyTo(ids, batch) ?? stored(batch));
  }
  return requests;
}

test("only what release 0.1.0 stores whole is put where its pages and its server will take it", () => {
  const position = { type: "position", courseId: "c", lessonId: "l", anchor: "", atMs: 1 };
  const old = [position, attempt("id"), review].map(entryOf);
  expect(old.map(({ key }) => key)).toEqual(["unsent:position/c/l", "unsent:id", "unsent:r"]);
  expect(bodyOf(old)).toEqual({ changes: changesOf(old) });

  const later = { ...review, action: { ...review.action, confidence: 1 } };
  for (const entry of [draft("", 1), { ...attempt("id"), leavesDraft: true }, later].map(entryOf)) {
    expect(entry.key).toMatch(/^unsent-exact:/);
    expect(bodyOf([...old, entry])).toEqual({ exactChanges: changesOf([...old, entry]) });
  }
});

test("the host refuses an exact change that it would store only a part of", () => {
  const known = [{ ...draft("", 1), basedOn: { b: 1 } }, review];
  expect(saveRequest.parse({ exactChanges: known })).toEqual({ changes: known });
  const later = { ...review, action: { ...review.action, confidence: 1 } };
  expect(saveRequest.safeParse({ exactChanges: [later] }).error.message).toContain("“confidence” comes from a newer");
  expect(saveRequest.parse({ changes: [later] })).toEqual({ changes: [review] });
  for (const body of [{}, { changes: [], exactChanges: [] }, { exactChanges: [null] }])
    expect(saveRequest.safeParse(body).success).toBe(false);
});

test("a draft replaces only the earlier one from its own run of edits", () => {
  const outbox = holding(draft("old", 1), draft("other", 2, "b"), draft("new", 3));
  expect(changesOf(outbox.unsent).map(({ answer }) => answer)).toEqual(["new", "other"]);
});

test("changes in a preview and from other tabs are shown but not sent", () => {
  const courseId = previewIdOf("c");
  const previews = [
    { ...attempt("a"), courseId },
    { ...review, cardKey: `${courseId}/card` },
  ];
  const outbox = holding(...previews);
  for (const change of [draft("newer", 2), draft("older", 1)]) outbox.addRemote(change);
  expect(outbox.changes).toEqual([...previews, draft("newer", 2)]);
  expect(outbox.nextBatch()).toEqual([]);
});

test("stored entries are sent oldest first, and those that cannot be read are kept but not shown", () => {
  const outbox = holding(draft("typed here", 9));
  const unknown = [
    { type: "essay", id: "later" },
    { ...review, id: "broken", action: { kind: "review" } },
  ];
  const damaged = ["{", "", "null", "7", "[]"];
  outbox.adopt([
    ...[attempt("b", "", 3), attempt("a", "", 2), draft("older", 8)].map(entryOf),
    ...unknown.map((change) => parseEntry(`unsent:${change.id}`, JSON.stringify(change))),
    ...damaged.map((json) => parseEntry(`unsent:${json}`, json)),
  ]);
  expect(outbox.changes).toEqual([draft("typed here", 9), attempt("a", "", 2), attempt("b", "", 3)]);
  expect(bodyOf(outbox.nextBatch()).exactChanges).toEqual([outbox.changes[0], ...unknown, ...outbox.changes.slice(1)]);
  expect([...outbox.refused.values()].map(({ json }) => json)).toEqual(damaged);
});

test("a draft that is typed during a request stays unsent, and conflicting versions in the reply are shown", () => {
  const outbox = holding(draft("sent", 1));
  const batch = outbox.nextBatch();
  outbox.addOwn(draft("typed", 2));
  outbox.applyReply(batch, { result: { stored: 1, otherVersions: [draft("elsewhere", 1, "b")] } });
  expect(changesOf(outbox.unsent)).toEqual([draft("typed", 2)]);
  expect(outbox.changes.map(({ answer }) => answer)).toEqual(["typed", "elsewhere"]);
});

test.each([
  ["no connection", { error: "Failed to fetch" }, { kind: "offline" }],
  ["a captive portal's page", { result: {} }, { kind: "offline" }],
  ["a server error", { error: "The disk is full.", status: 507 }, { kind: "held", reason: "The disk is full." }],
  ["an expired sign-in", { error: "Sign in.", status: 401 }, { kind: "signed-out" }],
])("after %s the batch is retried, and success clears the error", (_name, reply, error) => {
  const outbox = holding(attempt("a"));
  const batch = outbox.nextBatch();
  expect([outbox.applyReply(batch, reply), outbox.error, outbox.nextBatch()]).toEqual([false, error, batch]);
  expect([outbox.applyReply(batch, stored(batch)), outbox.error, outbox.nextBatch()]).toEqual([true, null, []]);
});

test.each([400, 413])("after status %i only the change to blame is set aside, until it is retried", (status) => {
  const outbox = holding(attempt("a"), attempt("bad"), attempt("c"));
  const replyTo = (ids) => (ids.includes("bad") ? { ...REFUSED, status } : null);
  expect(sendAll(outbox, replyTo)).toEqual(["a,bad,c", "a", "bad", "c"]);
  expect([...outbox.refused.values()]).toEqual([{ ...entryOf(attempt("bad")), reason: "Invalid." }]);
  for (const id of ["d", "e"]) outbox.addOwn(attempt(id));
  expect(sendAll(outbox, replyTo)).toEqual(["d,e"]);
  outbox.retryRefused();
  expect([sendAll(outbox, () => null), outbox.refused.size]).toEqual([["bad"], 0]);
});

test("an unknown route refuses a whole batch, and a discarded change is no longer shown", () => {
  const outbox = holding(attempt("a"), attempt("b"));
  expect(sendAll(outbox, () => ({ error: "No such route.", status: 404 }))).toEqual(["a,b"]);
  outbox.takeTouched();
  outbox.discard("unsent:a");
  expect([changesOf(outbox.refused), outbox.changes]).toEqual([[attempt("b")], [attempt("b")]]);
  expect(outbox.takeTouched()).toEqual([attempt("a")]);
});

test("whatever fails, every change is stored or kept, in order and in batches within the limits", () => {
  const long = "語".repeat(CHANGE_LIMITS.answerCharacters);
  const counts = fc.record({ short: fc.nat(250), long: fc.nat(8), bad: fc.nat(2) });
  const failures = fc.array(fc.constantFrom(null, { error: "" }, { result: {} }, { error: "", status: 503 }));
  fc.assert(
    fc.property(counts, failures, fc.gen(), (count, replies, generate) => {
      const kinds = Object.entries(count).flatMap(([kind, length]) => Array(length).fill(kind));
      const changes = generate(fc.shuffledSubarray, kinds, { minLength: kinds.length }).map((kind, index) =>
        attempt(`${kind}-${index}`, kind === "long" ? long : ""),
      );
      const isValid = (id) => !id.startsWith("bad");
      const saved = [];
      const outbox = holding(...changes);
      let request = 0;
      sendAll(outbox, (ids, batch) => {
        expect(batch.length).toBeLessThanOrEqual(CHANGE_LIMITS.perRequest);
        expect(Buffer.byteLength(JSON.stringify(bodyOf(batch)))).toBeLessThanOrEqual(CHANGE_LIMITS.requestBytes);
        const failure = replies[request++] ?? (ids.every(isValid) ? null : REFUSED);
        if (!failure) saved.push(...ids);
        return failure;
      });
      expect(saved).toEqual(changes.map(({ id }) => id).filter(isValid));
      expect(changesOf(outbox.refused)).toEqual(changes.filter(({ id }) => !isValid(id)));
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("no message says that work is in the browser while it is only in the tab, or names a server on a site", () => {
  const errors = [null, { kind: "offline" }, { kind: "held", reason: "Full." }, { kind: "signed-out" }];
  const facts = fc.record({
    isSite: fc.boolean(),
    unsent: fc.nat(2),
    refused: fc.nat(2),
    error: fc.constantFrom(...errors),
    hasUnstored: fc.boolean(),
    temporary: fc.constantFrom(null, { hasWork: true }),
  });
  fc.assert(
    fc.property(facts, (given) => {
      const problems = saveProblems(given);
      const text = problems.map((problem) => problem.text).join();
      expect(problems[0]?.level === "danger").toBe(given.hasUnstored || given.temporary !== null);
      if (given.hasUnstored) expect(text).not.toMatch(/(waits|kept) in this browser/);
      if (given.isSite) expect(text).not.toContain("server");
    }),
    { seed: 1 },
  );
});

test("a file of unsaved work shows each answer as it was typed, and reads back the same", () => {
  const answers = fc.array(fc.oneof(fc.string({ unit: "binary" }), fc.constant(writeWorkFile([], 0))));
  fc.assert(
    fc.property(answers, (typed) => {
      const items = [
        ...typed.map((answer, index) => entryOf(attempt(`${index}`, answer))).map(({ key, json }) => ({ key, json })),
        { key: "unsent:damaged", json: '{"answer":"half' },
        { key: "unsaved-note:/tab", json: JSON.stringify({ fields: ["a\nfront"] }) },
      ];
      const file = writeWorkFile(items, 0);
      for (const text of [...typed, "a\nfront", '{"answer":"half']) expect(file).toContain(text);
      expect(readWorkFile(file)).toEqual({ items });
      expect(readWorkFile(file.replaceAll("\n", "\r\n"))).toEqual({ items });
    }),
    { seed: 1 },
  );
});

test.each([
  ["another file", "{}", "not a file of unsaved work"],
  ["a cut file", writeWorkFile([entryOf(review)], 0).slice(0, -5), "damaged"],
  ["a key that is not work", writeWorkFile([{ key: "backup", json: "{}" }], 0), "damaged"],
  ["too much", writeWorkFile(Array(WORK_FILE_LIMITS.items + 1).fill({ key: "unsent:", json: "" }), 0), "the limit"],
])("%s is not brought in", (_name, text, error) => {
  expect(readWorkFile(text)).toEqual({ error: expect.stringContaining(error) });
});
