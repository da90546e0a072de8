import { readdirSync, readFileSync } from "node:fs";
import { OPERATIONS } from "@/hosts/server/router";
import { Person } from "./people";
import { addNote, expect, test, testWithoutServer } from "./testing";

test.use({ serveWith: "--classroom" });

/** All that Next can serve, by its own account of the build. */
function builtPages() {
  const paths = Object.values(JSON.parse(readFileSync(".next/app-path-routes-manifest.json", "utf8")));
  return paths.filter((path) => !/^\/_(not-found|global-error)$/.test(path)).map((path) => `GET ${path}`);
}

const ROUTES = OPERATIONS.map(({ route }) => route);

const EVERYONE = ["visitor", "learner", "classmate", "colleague", "teacher", "admin"];

/** Said again in other words, so that a slip in the rules shows. The teacher owns the class and the course. */
function whoMay(route) {
  if (/ \/(sign-in|api\/sign-in|api\/health|icon\.svg)$/.test(route)) return EVERYONE;
  if (/\/(people|backup|restore)$/.test(route)) return ["admin"];
  if (/\/(classes|studio)\/\[/.test(route)) return ["teacher", "admin"];
  if (/\/(api\/classes|studio|studio\?upload)$/.test(route)) return ["colleague", "teacher", "admin"];
  return EVERYONE.slice(1);
}

testWithoutServer("every page has an operation, and there is no server action to go around them", () => {
  expect(builtPages().sort()).toEqual(ROUTES.filter((route) => !route.includes(" /api/")).sort());
  const { node, edge } = JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8"));
  expect({ ...node, ...edge }).toEqual({});
  expect(readdirSync(".").filter((name) => /^(pages|public|proxy\..*)$/.test(name))).toEqual([]);
});

test("every page and route is open to exactly those who may use it", async ({ server }) => {
  test.slow();
  const admin = await Person.administrator(server);
  const [teacher, colleague] = [await admin.invites("teacher"), await admin.invites("colleague")];
  const taught = await teacher.teaches("sample", "exercises", { showsSolutions: true });
  await colleague.teaches();
  const [learner, classmate] = [await taught.admits("learner"), await taught.admits("classmate")];
  const people = { visitor: await Person.visitor(server), learner, classmate, colleague, teacher, admin };
  const names = {
    class: taught.page.split("/").at(-1),
    learner: await learner.id(),
    lesson: "exercises",
    exercise: "double",
  };
  const { next } = await teacher.does("/api/studio", { kind: "copy", from: "sample" });
  const ownCourse = next.split("/").at(-1);

  const [expected, found] = [{}, {}];
  for (const route of ROUTES) {
    const [method, pattern] = route.split(" ");
    const course = /studio|mistakes/.test(route) ? ownCourse : "sample";
    const address = pattern.replace(/\[+(?:\.\.\.)?(\w+)\]+/g, (_, name) => ({ ...names, course })[name] ?? "dot.svg");
    const isPage = !/^\/(api\/|icon)/.test(address);
    for (const [who, { http }] of Object.entries(people)) {
      const response = await http.fetch(address, { method, data: method === "GET" ? undefined : "not json" });
      const [status, headers] = [response.status(), response.headers()];
      const refusal = who !== "visitor" ? 403 : isPage ? 303 : 401;
      expected[`${who} ${route}`] = whoMay(route).includes(who) ? "open" : refusal;
      found[`${who} ${route}`] = [303, 401, 403].includes(status) || status >= 500 ? status : "open";
      if (status === 303) expect(headers.location).toMatch(/^\/sign-in/);
      if (status === 403) expect(await response.text()).not.toContain("Ruby 101");
      if (isPage && status === 200)
        expect(headers["content-security-policy"]).toMatch(/script-src 'self' 'nonce-\S+' 'wasm-unsafe-eval';/);
    }
    if (method === "GET") continue;
    for (const headers of [{ Origin: "http://evil.example" }, { Origin: "null" }, { "Sec-Fetch-Site": "same-site" }])
      expect((await admin.http.fetch(address, { method, headers, data: {} })).status(), route).toBe(403);
  }
  expect(found).toEqual(expected);
});

test("no spelling of an address or a header gets past the gate, and no learner reaches another's things", async ({
  server,
}) => {
  const admin = await Person.administrator(server);
  const taught = await admin.teaches();
  const [ann, ben, visitor] = [await taught.admits("ann"), await taught.admits("ben"), await Person.visitor(server)];
  const viewer = { id: "local", name: "", role: "administrator", username: "admin" };
  const headers = {
    "x-eigenclass-visit": encodeURIComponent(JSON.stringify({ viewer, isClassroom: true })),
    "x-matched-path": "/people",
  };
  const addresses = [
    "/people",
    "/people/",
    "//people",
    "/%70eople",
    "/people.rsc",
    "/_next/static/..%2f..%2fpeople",
    "/_next/data/x/people.json",
    "/sign-in/%2e%2e/people",
    "/_next/image?url=/people&w=64&q=75",
    "/sign-in",
    "/%",
    "/classes/%00",
  ];
  for (const { http } of [visitor, ann]) {
    for (const address of addresses) {
      for (const more of [{}, { RSC: "1" }]) {
        const response = await http.get(server.address + address, { headers: { ...headers, ...more } });
        expect(response.status(), address).toBeLessThan(500);
        expect(await response.text(), address).not.toContain("Invite an instructor");
      }
    }
  }
  const away = await visitor.does("/api/sign-in", {
    kind: "password",
    username: "ben",
    password: "correct horse",
    next: "/.//evil.example",
  });
  expect(away.next).toBe("/");

  const note = await addNote(ann.http, ["annsword", "back"]);
  await ann.http.post("/api/media?name=ann.png", { data: Buffer.from("annsword") });
  await ann.submits(["annsword"]);
  const places = [
    "/decks/cards",
    `/decks/edit?note=${note}`,
    "/review",
    "/api/media?name=ann.png",
    "/api/export?format=csv",
    "/courses/sample/exercises",
  ];
  for (const address of places) {
    expect(await ann.reads(address), address).toContain("annsword");
    expect(await ben.reads(address), address).not.toContain("annsword");
  }

  let last = { status: 200 };
  for (let count = 0; count < 2000 && last.status !== 429; count++) last = await ben.tries("/api/nothing");
  expect(last).toEqual({ status: 429, error: expect.stringContaining("the limit is 1,200 in 1 min") });
  expect(await ann.reads("/decks/cards")).toContain("annsword");
});
