import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type APIRequestContext, test as base, expect, type Locator, type Page } from "@playwright/test";
import { readCourse } from "@/engine/course/read/course";
import { openCourseFolder } from "@/hosts/server/library/folder";
import { sharesServer } from "./learner-tests";
import { retype } from "./retype";
import { Server } from "./server";
import { SharedServer } from "./shared-server";
import { FileHost, SampleSite } from "./site";
import { SITE_BASE, SITE_ROOT, standInForServer } from "./site-as-server";

export { expect };

export const COURSE = "/courses/ruby-metaprogramming";
export const bundledLessons = (folder = "content/ruby-metaprogramming") =>
  readCourse(openCourseFolder(folder)).course.lessons;
export const LESSON = `${COURSE}/singleton-methods`;

/** Collects what the page throws, and what its content security policy has to stop. */
export function errorsOf(page: Page) {
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
  return errors;
}

/** Each test has its own folder, with a copy of e2e/course, and may publish that as a site. */
export const testWithoutServer = base.extend<{ folder: string; sampleSite: SampleSite }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  folder: async ({}, provide) => {
    const folder = mkdtempSync(join(tmpdir(), "eigenclass é "));
    cpSync("e2e/course", join(folder, "course"), { recursive: true });
    await provide(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  sampleSite: async ({ folder }, provide) => {
    const site = new SampleSite(folder);
    await site.start();
    await provide(site);
    await site.kill();
  },
});

interface Fixtures {
  host: "server" | "site";
  serveWith: string;
  /** Null on a site. */
  server: Server;
  /** Null on the server. */
  fileHost: FileHost;
  /** The URL of a page on this host. */
  urlOf(path: string): string;
}

/** And a host with no data, which serves e2e/course as `sample`. A server that is the test's own serves the copy. */
export const test = testWithoutServer.extend<Fixtures, { sharedServer: SharedServer }>({
  sharedServer: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const shared = new SharedServer();
      await provide(shared);
      await shared.stop();
    },
    { scope: "worker" },
  ],
  host: ["server", { option: true }],
  serveWith: ["", { option: true }],
  fileHost: async ({ host }, provide) => {
    if (host !== "site") return provide(null);
    const fileHost = new FileHost(SITE_ROOT);
    await fileHost.start();
    await provide(fileHost);
    await fileHost.kill();
  },
  server: async ({ host, folder, serveWith, sharedServer }, provide, info) => {
    if (host !== "server") return provide(null);
    if (sharesServer(info)) return provide(await sharedServer.take());
    const server = new Server([
      "--data",
      join(folder, "data"),
      "--course",
      join(folder, "course"),
      ...serveWith.split(" ").filter(Boolean),
    ]);
    await server.start();
    await provide(server);
    await server.kill();
    if (info.status !== info.expectedStatus) console.log(server.printed);
  },
  baseURL: ({ server, fileHost }, provide) => provide((server ?? fileHost).url),
  urlOf: ({ host }, provide) => provide((path) => (host === "site" ? `${SITE_BASE}${path.slice(1)}/` : path)),
  context: ({ context, fileHost }, provide) => {
    if (fileHost) standInForServer(fileHost, context);
    return provide(context);
  },
  page: async ({ page }, provide) => {
    const errors = errorsOf(page);
    await provide(page);
    expect(errors).toEqual([]);
  },
});

export const button = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole("region", { name });
export const saveStatus = (page: Page) => page.locator("[data-unsent]");
export const allSaved = (page: Page) => expect(page.locator('[data-unsent="0"]')).toHaveAttribute("data-refused", "0");

/** Clicks into the code and waits for CodeMirror to take over. */
export async function editor(within: Locator) {
  await within.getByRole("textbox").first().click();
  await expect(within.locator(".cm-content")).toBeFocused();
  return within.locator(".cm-content");
}

export async function write(within: Locator, code: string) {
  await retype(await editor(within), code);
}

export const expectCode = (within: Locator, code: string) =>
  expect
    .poll(async () => (await within.getByRole("textbox").first().innerText()).replace(/\n+/g, "\n").trim())
    .toBe(code.replace(/\n+/g, "\n").trim());

export async function check(exercise: Locator, code: string) {
  await write(exercise, code);
  const status = exercise.getByRole("status");
  const [earlier] = await status.locator("span").elementHandles();
  await button(exercise, "Check").click();
  await earlier?.waitForElementState("hidden");
  return status;
}

let notes = 0;

export async function addNote(request: APIRequestContext, fields: string[], more = {}) {
  const data = {
    id: `n${notes++}`,
    typeId: "basic",
    format: "markdown",
    fields,
    tags: [],
    deck: "Ruby",
    editedFromMs: null,
    ...more,
  };
  await expect(await request.post("/api/notes", { data })).toBeOK();
  return data.id;
}

/** Unlike `addNote`, this lets the browser know that the learner has a card. */
export async function addNoteInEditor(page: Page, front: string, back: string, deck = "Ruby") {
  await page.goto("/decks/edit");
  await page.getByLabel("Deck").fill(deck);
  await page.getByLabel("Front", { exact: true }).fill(front);
  await page.getByLabel("Back", { exact: true }).fill(back);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByText("Added 1 card")).toBeVisible();
}

/** Opens a file chooser by its button, as a person does. */
export async function chooseFile(page: Page, name: string, file: string | { name: string; buffer: Buffer }) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, name).first().click();
  await (await chooser).setFiles(typeof file === "string" ? file : { ...file, mimeType: "application/octet-stream" });
}

export async function downloadBy(page: Page, name: string) {
  const download = page.waitForEvent("download");
  await button(page, name).click();
  return { name: (await download).suggestedFilename(), buffer: readFileSync(await (await download).path()) };
}
