import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writePackage } from "@/engine/decks/anki/write-package";
import type { NoteType } from "@/engine/decks/note";
import { DEFAULT_SETTINGS, localSettings } from "@/engine/review/settings";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { openSqliteDriver } from "@/prisma/store/database/libsql";
import { DATABASE_FILE } from "@/prisma/store/database/open";
import { Store } from "@/prisma/store/store";
import { Person, WEEK_MS } from "./people";
import { review } from "./reviewing";
import { Server } from "./server";

// Uses a server until every table has a row, and keeps its data for prisma/store/releases.test.ts.

const target = join("prisma", "releases", JSON.parse(readFileSync("package.json", "utf8")).version);
mkdirSync(target);
const scratch = mkdtempSync(join(tmpdir(), "eigenclass-"));
const server = new Server(["--classroom", "--data", scratch, "--course", "e2e/course"]);
await server.start();

try {
  const admin = await Person.administrator(server);
  const teacher = await admin.invite("teacher");
  await admin.post("/api/people", { kind: "invite", name: "Colleague" });
  const courseId = await teacher.publishCopyOf("sample", "Published");
  const taught = await teacher.createClass(courseId);
  const learner = await taught.enrol("learner", "Lérner 学");
  await learner.tryPost("/api/sign-in", { kind: "password", username: "nobody", password: "wrong" });

  const at = { courseId, exerciseId: "double", atMs: Date.now() };
  const learnerId = await learner.id();
  await learner.submit(["def double(n) = n**2"], { ...at, id: "wrong" });
  await learner.submit(["def double(n) = n * 2"], { ...at, id: "right", passed: true, atMs: at.atMs + 1 });
  await learner.http.post("/api/media?name=dot.svg", {
    data: readFileSync("e2e/course/dot.svg"),
    failOnStatusCode: true,
  });
  const note = {
    id: "own",
    typeId: "basic",
    format: "markdown",
    fields: ["What is `nil.to_a`?\n\n![](dot.svg)", "`[]`"],
    tags: ["core"],
  };
  await learner.post("/api/notes", { ...note, deck: "Ruby::Basics", editedFromMs: null });
  const deck = join(scratch, "deck.apkg");
  const templates = [{ name: "Card", question: "<b>{{Word}}</b>", answer: "{{Meaning}}" }];
  const type: NoteType = {
    id: "anki:1",
    name: "Words",
    kind: "standard",
    fields: ["Word", "Meaning"],
    templates,
    css: "",
  };
  const card = {
    ordinal: 0,
    deck: "Imported",
    position: 0,
    schedule: null,
    isSuspended: true,
    modifiedMs: null,
    log: [],
  };
  await writePackage(
    nodePlatform,
    deck,
    {
      notes: [
        { guid: "word", type, format: "html", fields: ["eigen", "own"], tags: [], modifiedMs: at.atMs, cards: [card] },
      ],
      media: [],
    },
    localSettings(DEFAULT_SETTINGS),
  );
  await learner.http.post("/api/import?fileName=deck.apkg", { data: readFileSync(deck), failOnStatusCode: true });
  await learner.post("/api/settings", { newPerDay: 7 });
  const changes = [
    { type: "help", id: "hint", ...at, kind: "hint", number: 1 },
    { type: "restart", id: "restart", ...at, exerciseId: "greet" },
    {
      type: "snippet",
      id: "snippet",
      title: "Hello",
      source: "puts gets",
      stdin: "hello",
      isDeleted: false,
      atMs: at.atMs,
    },
    { type: "position", ...at, lessonId: "exercises", anchor: "exercise-double" },
    ...["note:own/0", `${courseId}/capital`].map(review),
  ];
  await learner.post("/api/changes", { changes });

  const assignmentId = /assignment=([\w-]+)/.exec(await teacher.get(taught.page))?.[1];
  await teacher.post(taught.api, { kind: "extend", assignmentId, learnerId, dueMs: Date.now() + 2 * WEEK_MS });
  await teacher.post(taught.api, {
    kind: "comment",
    assignmentId,
    learnerId,
    attemptId: "wrong",
    text: "That squares it.",
  });
  while (!/Double it,yes/.test(await taught.gradebook())) await sleep(100);
} finally {
  await server.kill("SIGTERM");
}

const store = await Store.open({ dataFolder: scratch, migrationsFolder: "prisma/migrations" });
await store.backUp(join(target, "backup.jsonl.gz")).finally(() => store.close());
const driver = openSqliteDriver(join(scratch, DATABASE_FILE));
await driver.script("PRAGMA wal_checkpoint(TRUNCATE)").finally(driver.close);
cpSync(join(scratch, DATABASE_FILE), join(target, DATABASE_FILE));
rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
console.log(`Wrote ${target}.`);
process.exit();
