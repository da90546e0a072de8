import { join } from "node:path";
import { expect, test } from "vitest";
import { MIGRATIONS } from "@/prisma/testing";
import { workspace } from "./testing";

const CLASSROOM = join(MIGRATIONS, "../releases/0.1.0/backup.jsonl.gz");

test("--merge moves work between a laptop and a classroom account, and never guesses whose", () => {
  const { eigenclass } = workspace({ "cards.csv": "Front,Back\nnil.to_a,[]\n" });
  const on = (data, ...args) => eigenclass([...args, "--data", data]);
  const refusal = (status, text) => ({ status, stderr: expect.stringContaining(text) });
  on("school", "restore", CLASSROOM);
  on("laptop", "import", "cards.csv");

  expect(on("laptop", "restore", CLASSROOM, "--from", "learner")).toMatchObject(refusal(2, "need --merge"));
  expect(on("laptop", "restore", CLASSROOM, "--merge")).toMatchObject(refusal(1, "--from USERNAME"));
  expect(on("laptop", "restore", CLASSROOM, "--merge", "--from", "learner").stdout).toMatch(/\d answers added/);

  on("laptop", "backup", "mine.gz");
  const merge = (...args) => on("school", "restore", "mine.gz", "--merge", ...args);
  expect(merge()).toMatchObject(refusal(2, "--into USERNAME"));
  expect(merge("--into", "nobody")).toMatchObject(refusal(1, "Nobody here"));
  expect(merge("--into", "learner").stdout).toBe("Merged:\n  1 deck added\n  1 note added\n");
  expect(merge("--into", "learner").stdout).toBe("Everything in this backup was here already.\n");
}, 60_000);
