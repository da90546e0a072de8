import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Person } from "./people";
import { writeSite } from "./site";
import {
  allSaved,
  button,
  check,
  chooseFile,
  downloadBy,
  errorsOf,
  expect,
  expectCode,
  region,
  test,
  testWithoutServer,
} from "./testing";

const ANSWER = "def double(n) = n + n";

testWithoutServer(
  "the command refuses what it cannot write whole, and replaces only its own files",
  async ({ folder }) => {
    const site = join(folder, "www");
    const refusal = (...args) => writeSite(site, ...args).catch(({ code, stderr }) => `${code} ${stderr}`);
    const sample = ["--no-bundled", "--course", join(folder, "course")];
    expect(await refusal("--no-bundled")).toMatch(/^2 .*Name a course with --course/);
    for (const base of ["https://example.org/ruby/", "/a/../b", '/"/'])
      expect(await refusal("--base", base)).toMatch(/^2 .*Give only the path/);
    const broken = join(folder, "course", "05-café crème.mdx");
    writeFileSync(broken, "---\ntitle: Broken\n---\n\n<Nonsense />\n");
    expect(await refusal(...sample)).toMatch(/^1 .*05-café crème.mdx:5: .*nothing was written/s);
    expect(existsSync(site)).toBe(false);

    mkdirSync(site);
    writeFileSync(join(site, "notes.txt"), "mine");
    expect(await refusal(...sample)).toMatch(/^2 .*neither an empty folder nor a site/);
    rmSync(join(site, "notes.txt"));
    writeFileSync(broken, "---\ntitle: Coffee\n---\n\nWith cream.\n");
    expect(await writeSite(site, ...sample)).toMatch(/^Wrote 1 course with 6 lessons .* [\d.]+ MB\./);
    expect(readFileSync(join(site, "courses/sample/café crème/index.html"), "utf8")).toContain("With cream.");

    writeFileSync(join(site, "notes.txt"), "mine");
    rmSync(broken);
    await writeSite(site, ...sample);
    expect(readdirSync(join(site, "courses/sample"), { recursive: true }).filter((name) => /café/.test(name))).toEqual(
      [],
    );
    expect(readdirSync(site)).toEqual(expect.arrayContaining(["notes.txt", ".nojekyll", "404.html"]));
    expect(readdirSync(site).filter((name) => /studio|classes|people|sign-in/.test(name))).toEqual([]);
  },
);

testWithoutServer(
  "two sites on one origin keep apart, and a new version arrives under an open tab",
  async ({ folder, page, sampleSite }) => {
    const errors = errorsOf(page);
    await Promise.all([sampleSite.publish("/one/"), sampleSite.publish("/two/")]);
    const { url } = sampleSite;
    const exercise = region(page, "Double it");
    const requested = [];
    page.on("request", (request) => request.isNavigationRequest() && requested.push(request.url()));
    page.on("worker", () => requested.push("a Worker"));

    await page.goto(`${url}/one/`);
    await expect(page).toHaveTitle(/^Sample course/);
    await page.getByRole("link", { name: "Exercises" }).click();
    await expect(await check(exercise, ANSWER)).toHaveText(/^Passed/);
    await allSaved(page);
    requested.length = 0;
    await page.locator("a[rel=prev]").click();
    await expect(page.getByRole("main").getByRole("img")).not.toHaveJSProperty("naturalWidth", 0);
    await page.locator("a[rel=next]").click();
    await expect(page.getByText("1 of 3 exercises solved")).toBeVisible();
    await expect(await check(exercise, ANSWER)).toHaveText(/^Passed/);
    expect(requested, "moving between lessons starts neither a page, Ruby nor the database again").toEqual([]);

    appendFileSync(join(folder, "course", "01-examples.mdx"), "\nA second edition.\n");
    await sampleSite.publish("/one/");
    await expect(await check(exercise, `${ANSWER} # still`)).toHaveText(/^Passed/);
    await page.locator("a[rel=prev]").click();
    await expect(page.getByText("A second edition.")).toBeVisible();
    await page.locator("a[rel=next]").click();
    await expectCode(exercise, `${ANSWER} # still`);
    await allSaved(page);

    await page.goto(`${url}/two/courses/sample/exercises`);
    await expect(await check(region(page, "A stack"), "class Stack; def size = 0; end")).toHaveText(/^Passed/);
    await page.getByRole("link", { name: "Learn" }).click();
    await expect(page.getByRole("link", { name: "Continue" })).toBeVisible();
    await expect(page.getByText("1 of 6 exercises solved")).toBeVisible();

    await page.goto(`${url}/two/studio/`);
    await page.getByRole("link", { name: "See the courses" }).click();
    await expect(page).toHaveURL(`${url}/two/`);
    expect(errors).toEqual([]);
  },
);

testWithoutServer(
  "a site's policy stops a script that is not its own, and a wrong base is explained",
  async ({ folder, page, sampleSite }) => {
    await writeSite(join(sampleSite.root, "moved"), "--course", join(folder, "course"), "--no-bundled");
    const { url } = sampleSite;
    await page.goto(`${url}/moved/courses/sample/examples/`);
    await expect(page.locator("body")).toContainText(/^This site's files could not be loaded.*--base/);
    await expect(page.addScriptTag({ content: "window.ran = true" })).rejects.toThrow(/Content Security Policy/);
  },
);

test.describe("with a classroom", () => {
  test.use({ serveWith: "--classroom" });

  test("progress goes from a site to an account and back, once, and the server grades it", async ({
    page,
    sampleSite,
    server,
  }) => {
    const taught = await (await Person.administrator(server)).createClass();
    const ann = await taught.enrol("ann");
    await ann.submit(['puts "Hello, #{gets}"'], { exerciseId: "greet", passed: true });
    await page.context().addCookies((await ann.http.storageState()).cookies);
    const merge = async (backup) => {
      await chooseFile(page, "Merge a backup", backup);
      await button(page, "Merge").click();
      return page.getByRole("dialog", { name: "Merged" }).innerText();
    };
    await sampleSite.publish("/");
    const { url } = sampleSite;
    await page.goto(`${url}/courses/sample/exercises/`);
    await expect(await check(region(page, "Double it"), ANSWER)).toHaveText(/^Passed/);
    await page.goto(`${url}/settings/`);
    await expect(region(page, "Where your data is")).toContainText("in this browser");
    const fromSite = await downloadBy(page, "Download a backup");

    await page.goto("/settings");
    expect(await merge(fromSite)).toContain("1 answer");
    await expect.poll(taught.gradebook).toMatch(/Double it,yes/);
    await page.goto("/settings");
    const fromAccount = await downloadBy(page, "Download my data");

    await page.goto(`${url}/settings/`);
    expect(await merge(fromAccount)).toContain("1 answer");
    await page.reload();
    expect(await merge(fromAccount)).toContain("was here already");
    await page.goto(`${url}/courses/sample/`);
    await expect(page.getByText("2 of 3 solved")).toBeVisible();
  });
});
