import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Library } from "@/engine/library/library";
import { parse, ruby } from "@/engine/testing";
import { scratchFolder } from "@/prisma/testing";
import { FolderSource } from "../library/folder-source";
import { listen } from "../listen";
import { findOperation } from "../router";
import { SharedPages } from "./shared-pages";

/** Two courses, and in Next's place an app that numbers its renders. e2e/http.test.ts has the real one. */
async function servePages() {
  const folders = ["e2e/course", "content/template"].map((source) => {
    const folder = join(scratchFolder(), "course");
    cpSync(source, folder, { recursive: true });
    return folder;
  });
  const library = new Library(
    folders.map((folder) => new FolderSource(folder)),
    { ruby, parse },
  );
  const app = { renders: 0, status: 200, isClassroom: false };
  const pages = new SharedPages(async (_, response) => {
    response.writeHead(app.status).end(`${++app.renders}`);
  }, library);
  const { address, close } = await listen({ host: "127.0.0.1", port: 0 }, async (request, response) => {
    if (!(await pages.serve(findOperation("GET", request.url), app.isClassroom, request, response)))
      response.end("not shared");
  });
  onTestFinished(close);
  const get = async (path) => (await fetch(`http://127.0.0.1:${address.port}${path}`)).text();
  return { app, get, folders, ids: (await library.load()).courses.map(({ id }) => id) };
}

test("a page is rendered once however many ask for it, and again when sign-in is turned on", async () => {
  const { app, get } = await servePages();
  const paths = ["/courses/sample/examples", "/courses/sample/examples?a=1", "/courses/sample/%65xamples"];
  expect(await Promise.all(paths.map(get))).toEqual(["1", "1", "1"]);
  expect(await get(paths[0])).toBe("1");
  app.isClassroom = true;
  expect(await get(paths[0])).toBe("2");
});

test("an edit renews its own course's pages and those of all courses, and no other's", async () => {
  const { get, folders, ids } = await servePages();
  const [edited, other] = ids.map((id) => `/courses/${id}`);
  expect([await get(edited), await get(other), await get("/")]).toEqual(["1", "2", "3"]);
  appendFileSync(join(folders[0], "01-examples.mdx"), "\nOne more line.\n");
  await expect.poll(() => get(edited)).toBe("4");
  expect([await get(other), await get("/"), await get(edited)]).toEqual(["2", "5", "4"]);
});

test("a page that failed is not kept", async () => {
  const { app, get } = await servePages();
  app.status = 500;
  expect(await get("/decks")).toBe("not shared");
  app.status = 200;
  expect([await get("/decks"), await get("/decks")]).toEqual(["2", "2"]);
});
