import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { Person, WEEK_MS } from "./people";
import { dialog } from "./studio-steps";
import { allSaved, button, check, expect, region, test } from "./testing";

test.use({ serveWith: "--classroom" });

const fence = (info, body) => `\n\`\`\`${info}\n${body}\n\`\`\`\n`;
const PROJECT = `
<Project name="doubler">
${fence('ruby file="lib/doubler.rb"', "def double(secret_project) = secret_project * 2")}
${fence(
  'ruby file="test/doubler_test.rb"',
  `require "minitest/autorun"
require_relative "../lib/doubler"
class DoublerTest < Minitest::Test
  def test_doubles = assert_equal(4, double(2))
end`,
)}
</Project>
`;
const SINGLE_CHOICE = '\n<Choice id="one" title="One">\n\n- [x] a\n- [ ] b\n  Not `this` one.\n\n</Choice>\n';

const signIn = async (page, person) => page.context().addCookies((await person.http.storageState()).cookies);
const downloaded = async ({ http }, url) => gunzipSync(await (await http.get(url)).body()).toString();
const rowOf = async (taught, exercise) =>
  parse(await taught.gradebook(), { bom: true, columns: true }).find((row) => row.Exercise === exercise);
const assign = (teacher, taught, courseId, lessonId, terms = {}) =>
  teacher.post(taught.api, {
    kind: "assign",
    ...{ courseId, lessonId, dueMs: Date.now() + WEEK_MS, showsSolutions: false, ...terms },
  });

test("no route gives a closed answer away, in the assigned course or in its copy", async ({ server, folder }) => {
  appendFileSync(join(folder, "course", "02-exercises.mdx"), PROJECT);
  appendFileSync(join(folder, "course", "03-questions.mdx"), SINGLE_CHOICE);
  const admin = await Person.administrator(server);
  const copy = await admin.publishCopyOf("sample", "Copy");
  const taught = await admin.createClass(copy, "exercises");
  await assign(admin, taught, "sample", "questions");
  const ann = await taught.enrol("ann");
  const exerciseIds = ["double", "times", "falsy", "steps"];
  const claim = { type: "help", kind: "solution", number: 0, atMs: 1 };
  const secrets = ["secret_solution", "secret_project", "Times two", "abab", "truthy", "a = 1\nb = a + 1\np b"];
  const secretsSeen = async (courseId) => {
    const api = `/api/courses/${courseId}`;
    const texts = await Promise.all([
      ...[
        `/courses/${courseId}/exercises`,
        `/courses/${courseId}/questions`,
        `${api}/lessons/exercises/state`,
        `${api}/lessons/questions/state`,
        `/api/review?deck=${courseId}`,
        `/api/review?deck=${courseId}&practise=1`,
        `/placement/${courseId}`,
        `${api}/placement`,
        `/finish/${courseId}`,
        `${api}/finish`,
        `/api/practice?course=${courseId}`,
        "/api/cards",
        "/api/export?format=csv",
        ...["secret", "times", "numbers"].map((word) => `/api/search?q=${word}`),
        `${api}/exercises/times/key`,
      ].map((url) => ann.get(url)),
      ...exerciseIds.map(async (id) => (await ann.http.post(`${api}/exercises/${id}/solution`)).text()),
      (await ann.http.post(`${api}/exercises/times/verdict`, { data: { answer: "no idea" } })).text(),
    ]);
    const isDownloaded = (await ann.http.get(`${api}/projects/doubler`)).ok();
    return { secrets: secrets.filter((secret) => texts.join().includes(secret)), isDownloaded };
  };

  expect(await ann.post(`/api/courses/${copy}/exercises/one/verdict`, { answer: "1" })).toEqual({
    passed: false,
    feedback: "Not `this` one.",
    printed: null,
  });
  for (const courseId of ["sample", copy]) {
    // A page's claim to have seen a solution puts the exercise in the deck, and earns nothing.
    const changes = exerciseIds.map((exerciseId) => ({ ...claim, id: courseId + exerciseId, courseId, exerciseId }));
    await ann.post("/api/changes", { changes });
    const practised = async () => JSON.parse(await ann.get(`/api/practice?course=${courseId}`)).items;
    expect(await practised()).toEqual([]);
    // Its claim to have passed lets the exercise into practice, where it is still closed.
    const pass = { type: "attempt", answer: "", variant: 0, passed: true };
    await ann.post("/api/changes", { changes: changes.map((change) => ({ ...change, ...pass })) });
    expect(await practised()).toHaveLength(exerciseIds.length);
    expect(await secretsSeen(courseId)).toEqual({ secrets: [], isDownloaded: false });
  }
  expect((await ann.tryPost("/api/courses/sample/exercises/double/solution")).error).toContain("assigned in Copy");

  const guess = { type: "attempt", id: "guess", courseId: "sample", exerciseId: "times", variant: 0, atMs: 1 };
  await ann.post("/api/changes", { changes: [{ ...guess, answer: "my_guess", passed: false }] });
  await expect.poll(() => downloaded(admin, "/api/backup")).toContain("expected abab");
  const ownData = await downloaded(ann, "/api/account");
  expect(["my_guess", "abab"].filter((text) => ownData.includes(text))).toEqual(["my_guess"]);

  await assign(admin, taught, copy, "exercises", { showsSolutions: true });
  await assign(admin, taught, "sample", "questions", { dueMs: Date.now() - 1000 });
  expect(await secretsSeen("sample")).toEqual({ secrets, isDownloaded: true });

  await ann.post(`/api/courses/${copy}/exercises/greet/solution`);
  await assign(admin, taught, "sample", "exercises", { dueMs: Date.now() - 2000 });
  await admin.post(`/api/studio/${copy}`, { kind: "unpublish" });
  expect(await rowOf(taught, "Greet")).toMatchObject({ "Solution seen": "yes", Course: "Sample course" });
});

test("closed exercises can be answered, and help opened in a drill of a copy shows in the gradebook", async ({
  page,
  server,
}) => {
  const admin = await Person.administrator(server);
  const copy = await admin.publishCopyOf("sample", "Copy");
  const taught = await admin.createClass("sample", "exercises");
  const ann = await taught.enrol("ann");
  await signIn(page, ann);

  await page.goto("/courses/sample/questions");
  const [predict, choice, order] = ["Times", "Falsy", "Steps"].map((title) => region(page, title));
  await predict.getByLabel("What does it print?").fill("ab2");
  await assign(admin, taught, copy, "questions");
  await button(predict, "Check").click();
  await expect(predict.getByRole("status")).toHaveText("Not yet. Ruby prints something else.");
  await expect(predict).not.toContainText("abab");
  for (const exercise of [predict, choice, order]) {
    await button(exercise, "Show solution").click();
    await expect(exercise.getByRole("alert")).toContainText("its solutions open on");
  }

  await page.reload();
  await expect(predict.getByLabel("What does it print?")).toHaveValue("ab2");
  await predict.getByLabel("What does it print?").fill("abab");
  await button(predict, "Check").click();
  await expect(predict.getByRole("status")).toHaveText(/^Passed/);
  await predict.getByLabel("What does it print?").fill("ababab");
  await expect(predict.getByRole("status")).toBeEmpty();
  for (const label of ["nil", "false", "zero"]) await choice.getByLabel(label).check();
  await button(choice, "Check").click();
  await expect(choice.getByRole("status")).toHaveText(/^Not yet/);
  await expect(choice).not.toContainText(/Right\.|Wrong\./);
  await choice.getByLabel("zero").uncheck();
  await button(choice, "Check").click();
  await expect(choice.getByRole("status")).toHaveText(/^Passed/);

  await assign(admin, taught, copy, "questions", { showsSolutions: true });
  await button(order, "Show solution").click();
  await expect(order.getByRole("figure")).toHaveText("a = 1 b = a + 1 p b");
  expect(await rowOf(taught, "Steps")).toMatchObject({ "Solution seen": "yes" });

  const add = { type: "card", id: "add", cardKey: `${copy}/double`, atMs: 1, action: { kind: "add" } };
  await ann.post("/api/changes", { changes: [add] });
  await page.goto(`/review?deck=${copy}&lesson=exercises`);
  const exercise = region(page, "Double it");
  await button(exercise, "Show solution").click();
  await expect(exercise.getByRole("alert")).toContainText("assigned in Sample");
  await button(exercise, "Hint").click();
  await allSaved(page);
  await expect.poll(() => rowOf(taught, "Double it")).toMatchObject({ Hints: "1", "Solution seen": "no" });

  await page.goto("/courses/sample/exercises");
  await expect(await check(exercise, "def double(n) = n + n")).toHaveText(/^Passed/);
  await expect(exercise).toContainText("Times two.");
  await expect(exercise.getByRole("status")).toHaveText(/^Passed/);
});

test("a class tells a course from its copy, and a stale page undoes nothing", async ({ page, server }) => {
  const admin = await Person.administrator(server);
  const copy = await admin.publishCopyOf("sample", "Sample course");
  const taught = await admin.createClass();
  await assign(admin, taught, copy, "exercises");
  const ann = await taught.enrol("ann", "Ann Müller");
  expect(await ann.get("/classes")).toContain(`Sample course (${copy})`);
  await signIn(page, admin);
  await page.goto(taught.page);
  const names = ["Exercises · Sample course (sample)", `Exercises · Sample course (${copy})`];
  await expect(page.getByRole("navigation", { name: "Assignment" }).getByRole("link")).toHaveText(names);

  await button(page, `Change: ${names[0]}`).click();
  await assign(admin, taught, "sample", "exercises", { dueMs: Date.UTC(2099, 5, 15) });
  await dialog(page).getByLabel("Show solutions before the due date").check();
  await button(page, "Save").click();
  await expect(region(page, "Assignments")).toContainText(/Jun 2099.*solutions open/);

  await page.getByRole("link", { name: names[0] }).click();
  await expect(region(page, "Gradebook")).toContainText("Jun 2099");
  await page.getByRole("link", { name: "Ann Müller" }).click();
  await button(page, "Extend due date").click();
  await button(page, "Extend").click();
  await expect(button(page, "End extension")).toBeVisible();
  await button(page, "Reset password: Ann Müller").click();
  await button(page, "Make the link").click();
  const link = await page.getByLabel("One-time link", { exact: true }).inputValue();

  await page.goto(taught.page);
  await button(page, `Remove: ${names[0]}`).click();
  await expect(dialog(page)).toContainText(/1 extension will be deleted for good:\s*Ann Müller, until/);

  await page.goto("/people?q=MÜLLER");
  await expect(page.getByRole("list", { name: "Accounts" }).getByRole("listitem")).toContainText(["Ann Müller"]);
  await expect(region(page, "Open reset links")).toContainText("Made by admin");
  await button(page, "Revoke: Ann Müller").click();
  await button(page, "Revoke").click();
  await expect(region(page, "Open reset links")).toHaveCount(0);
  expect(await ann.get(link)).toContain("This link no longer works");
});
