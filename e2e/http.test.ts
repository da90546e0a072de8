import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Person } from "./people";
import { expect, test } from "./testing";

/** As `curl --http2` asks, without TLS. */
async function offeringUpgrade(url, body) {
  const headers = { Connection: "Upgrade, HTTP2-Settings", Upgrade: "h2c", "HTTP2-Settings": "AAMAAABk" };
  const [response] = await once(request(url, { method: body ? "POST" : "GET", headers }).end(body), "response");
  return { status: response.statusCode, body: await text(response) };
}

for (const [serveWith, page, route, body, status] of [
  ["", "/decks", "/api/changes", { changes: [] }, 200],
  [
    "--classroom",
    "/sign-in",
    "/api/sign-in",
    { kind: "password", username: "nobody", password: "not a password" },
    401,
  ],
]) {
  test.describe(`serve ${serveWith}`, () => {
    test.use({ serveWith });

    test("an offer to upgrade the connection is ignored, also once a page has been served", async ({ server }) => {
      for (const path of [page, page, "/api/health"])
        expect(await offeringUpgrade(server.url + path)).toEqual({
          status: 200,
          body: expect.stringMatching(/^[<{]/),
        });
      expect(await offeringUpgrade(server.url + route, JSON.stringify(body))).toMatchObject({ status });
    });
  });
}

test.describe("a classroom's shared pages", () => {
  test.use({ serveWith: "--classroom" });
  const LESSON = "/courses/sample/exercises";

  test("are the same bytes for everyone who is signed in, with no answer in them", async ({ server }) => {
    const admin = await Person.administrator(server);
    const ann = await (await admin.createClass()).enrol("ann");
    await ann.submit(["def double(anns_own) = 1"]);
    // The administrator asks first, and may see everything.
    for (const path of [LESSON, "/courses/sample/questions", "/decks"]) {
      for (const headers of [{}, { RSC: "1" }, { "Accept-Encoding": "identity" }]) {
        const page = await (await admin.http.get(path, { headers })).text();
        expect(await (await ann.http.get(path, { headers })).text()).toBe(page);
        expect(page).not.toMatch(/secret_|Times two|abab|truthy|anns_own/);
      }
    }
    expect(await admin.get("/api/courses/sample/lessons/exercises/state")).toContain("Times two");

    const response = await ann.http.get(LESSON);
    const { etag, "content-security-policy": policy, "cache-control": caching } = response.headers();
    const html = await response.text();
    expect(html).toContain("Double it");
    expect(caching).toBe("private, no-cache");
    const inline = [...html.matchAll(/<script(?![^>]* src=)[^>]*>(.*?)<\/script>/gs)];
    expect(inline.length).toBeGreaterThan(1);
    for (const [, script] of inline)
      expect(policy).toContain(`'sha256-${createHash("sha256").update(script).digest("base64")}'`);
    expect(policy).not.toMatch(/script-src[^;]*(unsafe-inline|nonce)/);

    const revalidate = async ({ http }, more = {}) =>
      (await http.get(LESSON, { headers: { "If-None-Match": etag, ...more } })).status();
    expect([await revalidate(ann), await revalidate(ann, { RSC: "1" })]).toEqual([304, 200]);
    const withOldCookie = await ann.at(server);
    await ann.post("/api/account", { kind: "sign-out" });
    for (const person of [withOldCookie, await Person.visitor(server)])
      expect([await revalidate(person), await revalidate(person, { RSC: "1" })]).toEqual([303, 401]);
  });

  test("are new after an edit on disk or a publish, and only for that course", async ({ server, folder }) => {
    const admin = await Person.administrator(server);
    const copy = await admin.publishCopyOf("sample", "Copy");
    const pages = () => Promise.all([LESSON, `/courses/${copy}/exercises`].map((path) => admin.get(path)));
    const [, published] = await pages();

    appendFileSync(join(folder, "course", "02-exercises.mdx"), "\nEdited on disk.\n");
    await expect.poll(pages).toEqual([expect.stringContaining("Edited on disk."), published]);

    const [edited] = await pages();
    const draft = `/api/studio/${copy}`;
    const { text, hash } = JSON.parse(await admin.get(`${draft}/lessons/exercises`));
    await admin.post(`${draft}/lessons/exercises`, { text: `${text}\nEdited in the studio.\n`, base: hash });
    expect(await pages()).toEqual([edited, published]);
    await admin.post(`${draft}/versions`, { revision: (await admin.post(`${draft}/review`)).revision });
    expect(await pages()).toEqual([edited, expect.stringContaining("Edited in the studio.")]);
  });
});
