import { expect, test, vi } from "vitest";
import { RATE_LIMITS } from "@/engine/accounts/rate-limits";
import { LOCAL_VIEWER, SENDER_HEADER } from "@/engine/accounts/viewer";
import { openStore } from "@/prisma/testing";
import { Gate } from "./gate";

async function openGate(options = {}) {
  const store = await openStore();
  const onClassroom = vi.fn();
  const gate = new Gate(store, { classroom: false, behindProxy: false, onClassroom, ...options });
  const admit = (line, headers = {}, remoteAddress = "127.0.0.1") => {
    const [method, url] = line.split(" ");
    return gate.admit({ method, url, headers: { host: "localhost:3000", ...headers }, socket: { remoteAddress } });
  };
  /** Makes an account, and returns the headers of its session. */
  const signUp = async (kind, username) => {
    const profile = { name: username, username, password: "correct horse" };
    await store.accounts.createByLink(await store.links.create(kind), profile);
    return { cookie: (await store.sessions.start(profile))[0].split(";")[0] };
  };
  return { store, admit, signUp, onClassroom };
}

test("without accounts, the lone user may do everything, but only from this computer's own pages", async () => {
  const { admit } = await openGate();
  expect(await admit("GET /api/backup")).toMatchObject({ outcome: "allowed", visit: { viewer: LOCAL_VIEWER } });
  for (const headers of [{ host: "rebound.example" }, { origin: "http://localhost:4000" }])
    await expect(admit("GET /", headers)).rejects.toMatchObject({ status: 403 });
});

test("a route that no operation has is unknown, however it is spelled", async () => {
  const { admit } = await openGate();
  for (const line of ["GET /api/changes", "DELETE /api/notes", "GET /%70eople", "GET /classes/%00", "GET /classes/%"])
    expect((await admit(line)).outcome, line).toBe("unknown");
});

test.each([
  ["HEAD /decks?page=2", "GET /decks", {}],
  ["GET /courses/caf%C3%A9/a", "GET /courses/[course]/[lesson]", { course: "café", lesson: "a" }],
  [
    "GET /api/courses/a/pictures/b/c%20d.png",
    "GET /api/courses/[course]/pictures/[...path]",
    { course: "a", path: "b/c d.png" },
  ],
  ["POST /api/studio?other=1", "POST /api/studio", {}],
  ["POST /api/studio?upload=same", "POST /api/studio?upload", {}],
])("%s is the operation %s", async (line, route, params) => {
  const { match } = await (await openGate()).admit(line);
  expect([match.operation.route, match.params]).toEqual([route, params]);
});

test("a write from another site's page is refused, and one through a proxy is not", async () => {
  const { admit } = await openGate({ classroom: true });
  for (const headers of [{ origin: "https://other.example" }, { origin: "null" }, { "sec-fetch-site": "same-site" }])
    await expect(admit("POST /api/sign-in", headers)).rejects.toThrow("Behind a proxy, pass the Host header on");
  const proxied = { origin: "https://school.example", "x-forwarded-host": "school.example" };
  expect(await admit("POST /api/sign-in", proxied)).toMatchObject({ outcome: "allowed", visit: { isSecure: true } });
});

test("sign-in is needed from the moment that an account exists", async () => {
  const { admit, signUp, onClassroom } = await openGate();
  expect((await admit("GET /decks")).outcome).toBe("allowed");
  const admin = await signUp("setup", "admin");
  expect((await admit("GET /decks")).outcome).toBe("sign-in");
  expect((await admit("GET /no-such-page")).outcome).toBe("sign-in");
  expect((await admit("GET /sign-in")).outcome).toBe("allowed");
  expect(await admit("GET /decks", admin)).toMatchObject({ outcome: "allowed", visit: { viewer: { name: "admin" } } });
  expect(onClassroom).toHaveBeenCalledOnce();
});

test("a class is open to its own instructor and the administrator, and a tab cannot save as another user", async () => {
  const { store, admit, signUp } = await openGate({ classroom: true });
  const admin = await signUp("setup", "admin");
  const teacher = await signUp("invitation", "teacher");
  const colleague = await signUp("invitation", "colleague");
  const { id } = await store.accounts.findByUsername("teacher");
  const line = `GET /classes/${await store.classes.create(id, "Mondays")}`;
  const outcomes = () =>
    Promise.all([admin, teacher, colleague].map(async (headers) => (await admit(line, headers)).outcome));
  expect(await outcomes()).toEqual(["allowed", "allowed", "closed"]);
  await store.accounts.setRole(id, "learner");
  expect(await outcomes()).toEqual(["allowed", "closed", "closed"]);

  expect((await admit("POST /api/changes", { ...teacher, [SENDER_HEADER]: id })).outcome).toBe("allowed");
  expect((await admit("POST /api/changes", { ...colleague, [SENDER_HEADER]: id })).outcome).toBe("sign-in");
});

test("costly operations have a lower rate limit, which leaves the others open", async () => {
  const { store, admit, signUp } = await openGate({ classroom: true });
  const admin = await signUp("setup", "admin");
  await store.rates.add("costly/local", RATE_LIMITS.costly, RATE_LIMITS.costly.max);
  await expect(admit("GET /api/export", admin)).rejects.toMatchObject({ status: 429 });
  expect((await admit("GET /decks", admin)).outcome).toBe("allowed");
});

test("X-Forwarded-For is trusted only from a proxy, and the time zone comes from its cookie", async () => {
  const headers = { "x-forwarded-for": "192.0.2.1, 192.0.2.2", cookie: "theme=dark; zone=Asia%2FTokyo" };
  const visitFrom = async (address, options) =>
    (await (await openGate({ classroom: true, ...options })).admit("GET /sign-in", headers, address)).visit;
  expect(await visitFrom("192.0.2.9")).toMatchObject({ address: "192.0.2.9", deviceZone: "Asia/Tokyo" });
  expect(await visitFrom("192.0.2.9", { behindProxy: true })).toMatchObject({ address: "192.0.2.2" });
  expect(await visitFrom("127.0.0.1")).toMatchObject({ address: "192.0.2.2" });
});
