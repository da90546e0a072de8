import type { APIRequestContext } from "@playwright/test";
import { request } from "@playwright/test";
import type { Server } from "./server";

export const PASSWORD = "correct horse";
export const WEEK_MS = 7 * 86_400_000;

const tokenIn = (text: string): string => /link=(\w+)/.exec(text)?.[1] ?? "";

/** A user with their own cookies, who calls the API as the pages do. */
export class Person {
  private constructor(
    readonly server: Server,
    readonly http: APIRequestContext,
  ) {}

  static async visitor(server: Server, extraHTTPHeaders: Record<string, string> = {}): Promise<Person> {
    return new Person(server, await request.newContext({ baseURL: server.url, maxRedirects: 0, extraHTTPHeaders }));
  }

  static administrator(server: Server): Promise<Person> {
    return Person.signedUp(server, "admin", { kind: "link", token: tokenIn(server.printed) });
  }

  static async signedUp(server: Server, username: string, how: object): Promise<Person> {
    const person = await Person.visitor(server);
    await person.post("/api/sign-in", { name: username, username, password: PASSWORD, ...how });
    return person;
  }

  /** The same person, with the same cookies, at another server. */
  async at(server: Server): Promise<Person> {
    const storageState = await this.http.storageState();
    return new Person(server, await request.newContext({ baseURL: server.url, maxRedirects: 0, storageState }));
  }

  /** Throws on an error status. */
  async post(url: string, data: unknown = {}): Promise<Record<string, string>> {
    const response = await this.http.post(url, { data });
    if (!response.ok()) throw new Error(`${url} answered ${response.status()}: ${await response.text()}`);
    return response.json();
  }

  async tryPost(url: string, data: unknown = {}): Promise<{ status: number; error: string }> {
    const response = await this.http.post(url, { data });
    return { status: response.status(), error: (await response.json()).error };
  }

  async get(url: string): Promise<string> {
    return (await this.http.get(url)).text();
  }

  async id(): Promise<string> {
    return JSON.parse(await this.get("/api/settings")).viewer.id;
  }

  async invite(username: string): Promise<Person> {
    const { link = "" } = await this.post("/api/people", { kind: "invite", name: username });
    return Person.signedUp(this.server, username, { kind: "link", token: tokenIn(link) });
  }

  /** Returns the copy's id. */
  async publishCopyOf(from: string, title: string): Promise<string> {
    const { next = "" } = await this.post("/api/studio", { kind: "copy", from, title });
    await this.post(`/api${next}/versions`, { revision: (await this.post(`/api${next}/review`)).revision });
    return next.replace("/studio/", "");
  }

  async createClass(courseId = "sample", lessonId = "exercises", terms: object = {}): Promise<TestClass> {
    const { next: page = "" } = await this.post("/api/classes", { name: "Ruby 101" });
    const api = `/api${page}`;
    await this.post(api, {
      kind: "assign",
      courseId,
      lessonId,
      dueMs: Date.now() + WEEK_MS,
      showsSolutions: false,
      ...terms,
    });
    const code = /join=([\w-]+)/.exec(await this.get(page))?.[1] ?? "";
    return {
      page,
      api,
      code,
      enrol: (username, name = username) => Person.signedUp(this.server, username, { kind: "join", code, name }),
      gradebook: () => this.get(`${api}/gradebook`),
    };
  }

  async submit(answers: string[], more: object = {}): Promise<void> {
    const attempt = { type: "attempt", courseId: "sample", exerciseId: "double", variant: 0, passed: false };
    const changes = answers.map((answer, at) => ({
      ...attempt,
      id: crypto.randomUUID(),
      answer,
      atMs: Date.now() + at,
      ...more,
    }));
    await this.post("/api/changes", { changes });
  }
}

export interface TestClass {
  page: string;
  api: string;
  code: string;
  enrol(username: string, name?: string): Promise<Person>;
  /** As CSV. */
  gradebook(): Promise<string>;
}
