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

/** The access rules, restated independently so that a slip in them shows. The teacher owns the class and the course. */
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
  const teacher = await admin.invite("teacher");
  const colleague = await admin.invite("colleague");
  const taught = await teacher.createClass("sample", "exercises", { showsSolutions: true });
  await colleague.createClass();
  const learner = await taught.enrol("learner");
  const classmate = await taught.enrol("classmate");
  const people = { visitor: await Person.visitor(server), learner, classmate, colleague, teacher, admin };
  const names = {
    class: taught.page.split("/").at(-1),
    learner: await learner.id(),
    lesson: "exercises",
    exercise: "double",
  };
  const { next } = await teacher.post("/api/studio", { kind: "copy", from: "sample" });
  const ownCourse = next.split("/").at(-1);

  const expected = {};
  const found = {};
  for (const route of ROUTES) {
    const [method, pattern] = route.split(" ");
    const course = /studio|mistakes/.test(route) ? ownCourse : "sample";
    const url = pattern.replace(/\[+(?:\.\.\.)?(\w+)\]+/g, (_, name) => ({ ...names, course })[name] ?? "dot.svg");
    const isPage = !/^\/(api\/|icon)/.test(url);
    for (const [who, { http }] of Object.entries(people)) {
      const response = await http.fetch(url, { method, data: method === "GET" ? undefined : "not json" });
      const status = response.status();
      const headers = response.headers();
      const refusal = who !== "visitor" ? 403 : isPage ? 303 : 401;
      expected[`${who} ${route}`] = whoMay(route).includes(who) ? "open" : refusal;
      found[`${who} ${route}`] = [303, 401, 403].includes(status) || status >= 500 ? status : "open";
      if (status === 303) expect(headers.location).toMatch(/^\/sign-in/);
      if (status === 403) expect(await response.text()).not.toContain("Ruby 101");
      if (isPage && status === 200)
        expect(headers["content-security-policy"]).toMatch(
          /script-src 'self' ('(nonce|sha256)-\S+' )+'wasm-unsafe-eval';/,
        );
    }
    if (method === "GET") continue;
    for (const headers of [{ Origin: "http://evil.example" }, { Origin: "null" }, { "Sec-Fetch-Site": "same-site" }])
      expect((await admin.http.fetch(url, { method, headers, data: {} })).status(), route).toBe(403);
  }
  expect(found).toEqual(expected);
});

test("no spelling of a URL or a header gets past the gate, and no learner reaches another's things", async ({
  server,
}) => {
  const admin = await Person.administrator(server);
  const taught = await admin.createClass();
  const ann = await taught.enrol("ann");
  const ben = await taught.enrol("ben");
  const visitor = await Person.visitor(server);
  const viewer = { id: "local", name: "", role: "administrator", username: "admin" };
  const headers = {
    "x-eigenclass-visit": encodeURIComponent(JSON.stringify({ viewer, isClassroom: true })),
    "x-matched-path": "/people",
  };
  const urls = [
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
    for (const url of urls) {
      for (const more of [{}, { RSC: "1" }]) {
        const response = await http.get(server.url + url, { headers: { ...headers, ...more } });
        expect(response.status(), url).toBeLessThan(500);
        expect(await response.text(), url).not.toContain("Invite an instructor");
      }
    }
  }
  const away = await visitor.post("/api/sign-in", {
    kind: "password",
    username: "ben",
    password: "correct horse",
    next: "/.//evil.example",
  });
  expect(away.next).toBe("/");

  const note = await addNote(ann.http, ["annsword", "back"]);
  await ann.http.post("/api/media?name=ann.png", { data: Buffer.from("annsword") });
  await ann.submit(["annsword"]);
  const places = [
    "/api/cards",
    `/api/notes/editor?note=${note}`,
    "/api/review",
    "/api/media?name=ann.png",
    "/api/export?format=csv",
    "/api/courses/sample/lessons/exercises/state",
  ];
  for (const url of places) {
    expect(await ann.get(url), url).toContain("annsword");
    expect(await ben.get(url), url).not.toContain("annsword");
  }

  let last = { status: 200 };
  for (let count = 0; count < 2000 && last.status !== 429; count++) last = await ben.tryPost("/api/nothing");
  expect(last).toEqual({ status: 429, error: expect.stringContaining("the limit is 1,200 in 1 min") });
  expect(await ann.get("/api/cards")).toContain("annsword");
});
