import { parse } from "csv-parse/sync";
import { Person, WEEK_MS } from "./people";
import { expect, test } from "./testing";

test.use({ serveWith: "--classroom" });

const RIGHT = "def double(n) = n * 2";
const SOLUTION = "/api/courses/sample/exercises/double/solution";

const rowOf = async (taught, username, exercise = "Double it") =>
  parse(await taught.gradebook(), { bom: true, columns: true }).find(
    (row) => row.Username === username && row.Exercise === exercise,
  );

test("the server's verdict counts for every kind, whatever the browser claims", async ({ server }) => {
  const admin = await Person.administrator(server);
  const taught = await admin.createClass();
  await admin.post(taught.api, {
    kind: "assign",
    courseId: "sample",
    lessonId: "questions",
    dueMs: Date.now() - 1000,
    showsSolutions: true,
  });
  const honest = await taught.enrol("honest");
  const boaster = await taught.enrol("boaster", "=SUM(A1)");
  const answers = [
    ["double", "Double it", RIGHT, "def double(n) = 4"],
    ["times", "Times", "abab", "ab2"],
    ["falsy", "Falsy", "0,1", "0,1,2"],
    ["steps", "Steps", "a = 1\nb = a + 1\np b", "p 2"],
  ];
  for (const [exerciseId, , right, wrong] of answers) {
    await honest.submit([right], { exerciseId, passed: false });
    await boaster.submit([wrong], { exerciseId, passed: true });
  }
  for (const [id, title] of answers) {
    await expect
      .poll(() => rowOf(taught, "honest", title))
      .toMatchObject({ Passed: "yes", Tries: "1", Late: id === "double" ? "no" : "yes" });
    await expect.poll(() => rowOf(taught, "boaster", title)).toMatchObject({ Passed: "no", Name: "'=SUM(A1)" });
  }
  expect(await admin.get(`${taught.page}/learners/${await boaster.id()}`)).toContain("browser reported a pass");
});

test("endless loops hold up nobody else, and what was stored is graded after a crash", async ({ server }) => {
  const taught = await (await Person.administrator(server)).createClass();
  const looper = await taught.enrol("looper");
  const other = await taught.enrol("other");
  const patient = await taught.enrol("patient");
  await patient.submit([`sleep 2\n${RIGHT}`]);
  await server.kill();
  await server.start();
  await expect.poll(() => rowOf(taught, "patient")).toMatchObject({ Passed: "yes", Tries: "1" });

  await looper.submit(Array(100).fill("loop {}"));
  await other.submit([RIGHT]);
  await expect.poll(() => rowOf(taught, "other")).toMatchObject({ Passed: "yes" });
  expect(await rowOf(taught, "looper")).toMatchObject({ Passed: "being graded", Tries: "100" });
  for (let more = 0; more < 4; more++) await looper.submit(Array(100).fill("loop {}"));
  await expect(looper.submit(["loop {}"])).rejects.toThrow("waiting to be graded");
  expect(await server.kill("SIGTERM")).toBe(0);
});

test("answers that give way to others get their true verdicts in the end", async ({ server }) => {
  const admin = await Person.administrator(server);
  const taught = await admin.createClass();
  const answers = {
    looper: "loop {}",
    napper: `sleep 0.5\n${RIGHT}`,
    dozer: "sleep 0.5\ndef double(n) = 4",
    sleeper: `sleep 1.2\n${RIGHT}`,
    quick: RIGHT,
  };
  const learners = await Promise.all(Object.keys(answers).map((name) => taught.enrol(name)));
  await Promise.all(Object.values(answers).map((answer, at) => learners[at].submit([answer])));
  for (const [name, Passed] of Object.entries({
    quick: "yes",
    napper: "yes",
    dozer: "no",
    sleeper: "yes",
    looper: "no",
  }))
    await expect.poll(() => rowOf(taught, name), { timeout: 60_000 }).toMatchObject({ Passed });
  expect(await admin.get(`${taught.page}/learners/${await learners[0].id()}`)).toContain("after 10 seconds");
});

test("a solution is sent only once it is open to that learner, and the server notes it", async ({ server }) => {
  const admin = await Person.administrator(server);
  const taught = await admin.createClass();
  const ann = await taught.enrol("ann");
  const ben = await taught.enrol("ben");
  const everything = async (person) => {
    const changes = [
      { type: "help", id: "h", courseId: "sample", exerciseId: "double", kind: "solution", number: 0, atMs: 1 },
    ];
    await person.post("/api/changes", { changes });
    const places = [
      "/courses/sample/exercises",
      "/review",
      "/decks/cards",
      "/api/export?format=csv",
      "/api/search?q=secret",
      SOLUTION,
      "/api/courses/sample/exercises/double/key",
    ];
    return (await Promise.all(places.map((url) => person.get(url)))).join();
  };
  expect(await ben.tryPost(SOLUTION)).toEqual({ status: 403, error: expect.stringContaining("its solutions open on") });
  expect(await everything(ben)).not.toContain("secret_");

  await admin.post(taught.api, {
    kind: "assign",
    courseId: "sample",
    lessonId: "exercises",
    dueMs: Date.now() - 1000,
    showsSolutions: false,
  });
  const [, assignmentId] = /assignment=([\w-]+)/.exec(await admin.get(taught.page));
  await admin.post(taught.api, {
    kind: "extend",
    assignmentId,
    learnerId: await ben.id(),
    dueMs: Date.now() + WEEK_MS,
  });
  expect((await ben.tryPost(SOLUTION)).status).toBe(403);
  expect(await rowOf(taught, "ben")).toMatchObject({ Late: "no" });
  expect(await rowOf(taught, "ann")).toMatchObject({ Late: "yes", "Solution seen": "no" });
  expect(JSON.stringify(await ann.post(SOLUTION))).toContain("secret_solution");
  expect(await rowOf(taught, "ann")).toMatchObject({ "Solution seen": "yes" });
  expect(await ann.get("/api/export?format=csv")).toContain("secret_solution");
});
