import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openStore, rate } from "@/prisma/testing";
import { workspace } from "./testing";

const CARDS = 'Front,Back\n"=SUM(1,2)",-1\nNet::HTTP,"a\nclient"\n';
const PREVIEW = [
  { front: "=SUM(1,2)", back: "-1" },
  { front: "Net::HTTP", back: "a\nclient" },
];

function decks(files) {
  const { folder, eigenclass } = workspace(files);
  const run = (line, data = "data") => eigenclass([...line.split(" "), "--data", data]);
  return { folder, run, json: (line, data) => JSON.parse(run(`${line} --json`, data).stdout) };
}

test("a dry run shows every card and stores none, and a second import duplicates nothing", () => {
  const { run, json } = decks({ "cards.csv": CARDS });
  expect(json("import cards.csv --dry-run")).toMatchObject({
    notes: 2,
    cards: 2,
    reviews: 0,
    media: 0,
    added: 2,
    updated: 0,
    skipped: [],
    preview: PREVIEW,
  });
  expect(run("import cards.csv").stdout).toContain("into cards: 2 notes added");
  expect(json("import cards.csv")).toMatchObject({ notes: 2, added: 0 });
});

test.for(["csv", "apkg"])("cards come back unchanged from .%s", (format) => {
  const { folder, run, json } = decks({ "cards.csv": CARDS });
  run("import cards.csv --deck Mine");
  expect(run(`export out.${format} --deck Mine`).status).toBe(0);
  expect(json(`import out.${format} --dry-run`, "other")).toMatchObject({ preview: PREVIEW, decks: ["Mine"] });
  if (format === "csv") expect(readFileSync(join(folder, "out.csv"), "utf8")).toContain(`"'=SUM(1,2)",'-1`);
});

test("a started course card is exported with its answer and history", async () => {
  const { folder, run, json } = decks({});
  await rate(
    (await openStore(join(folder, "data"))).of("local"),
    "ruby-metaprogramming/list-singleton-methods",
    "good",
  );
  run("export out.apkg");
  expect(json("import out.apkg --dry-run")).toMatchObject({
    cards: 1,
    reviews: 1,
    added: 0,
    preview: [{ back: expect.stringContaining("singleton_methods") }],
  });
});

test("an ambiguous file names the flag, which then settles it", () => {
  const { run, json } = decks({ "old.txt": Buffer.from("caf\xe9\tcoffee\n", "latin1") });
  expect(run("import old.txt")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--encoding windows-1252"),
  });
  expect(json("import old.txt --encoding windows-1252 --dry-run").preview[0].front).toBe("café");
});

test("a guess names its flag, and reading the file the other way duplicates nothing", () => {
  const { run, json } = decks({ "birds.txt": '<b>owl</b>\t<img src="owl.png">\n' });
  expect(run("import birds.txt").stdout).toMatch(/Warning, line 1: .*--format.*\nWarning, owl.png: /);
  expect(json("import birds.txt --format text")).toMatchObject({ added: 0, updated: 1, warnings: [] });
  expect(run("import birds.txt --format pdf").status).toBe(2);
});

test("a package's picture that is cut short is imported, with a warning", async () => {
  const { folder, run, json } = decks({});
  const gif = Buffer.from("R0lGODlhAgACAIAAAExpcf8AACH5BAUAAAAALAAAAAACAAIAAAICjFMAOw==", "base64");
  const { media } = (await openStore(join(folder, "data"))).of("local");
  await media.add("whole.gif", gif);
  await media.add("cut.gif", gif.subarray(0, 30));
  writeFileSync(join(folder, "cards.txt"), '<img src="whole.gif">\t<img src="cut.gif">');
  json("import cards.txt");
  run("export out.apkg");
  expect(json("import out.apkg", "other")).toMatchObject({
    media: 2,
    warnings: [{ where: 'media file "cut.gif"', reason: expect.stringContaining("cut short") }],
  });
});

test.for([
  ["import bad.apkg", 1, "bad.apkg: "],
  ["import missing.csv", 2, "does not exist"],
  ["export out.pdf", 1, ".apkg, .csv"],
  ["export out.csv --deck Nowhere", 1, 'No deck called "Nowhere"'],
  ["export no/folder.csv", 1, "Cannot write"],
  ["restore bad.apkg", 1, "not a backup"],
])("%s is refused in one line", ([line, status, cause]) => {
  const ran = decks({ "bad.apkg": "PK\x03\x04 cut short" }).run(line);
  expect([ran.status, ran.stderr.trim().split("\n")]).toEqual([status, [expect.stringContaining(cause)]]);
});

test("a backup restores into another data folder", () => {
  const { run, json } = decks({ "cards.csv": CARDS });
  run("import cards.csv");
  run("backup all.gz");
  expect(run("restore all.gz", "other").stdout).toContain("before-restore");
  expect(json("import cards.csv", "other")).toMatchObject({ added: 0 });
});
