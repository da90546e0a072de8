import { Agent, request } from "node:http";
import type { Server } from "../server";

export const COURSE_ID = "ruby-metaprogramming";

/** A signed-in person with a connection of their own. Node's bare client leaves the most processor time to the servers. */
export class Client {
  private readonly agent = new Agent({ keepAlive: true });
  private readonly cookies = new Map<string, string>();

  constructor(public url: string) {}

  /** Throws unless it is answered with 200. A compressed reply is not decoded, and has no `text`. */
  send(path: string, body?: unknown, encoding = "identity"): Promise<{ text: string; size: number; tookMs: number }> {
    const startMs = performance.now();
    const cookie = [...this.cookies.values()].join("; ");
    const headers = { cookie, "accept-encoding": encoding, "content-type": "application/json" };
    return new Promise((resolve, reject) => {
      request(this.url + path, { method: body ? "POST" : "GET", headers, agent: this.agent }, (response) => {
        const chunks: Buffer[] = [];
        for (const line of response.headers["set-cookie"] ?? [])
          this.cookies.set(line.replace(/=.*/, ""), line.replace(/;.*/, ""));
        response.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
        response.on("end", () => {
          const text = encoding === "identity" ? Buffer.concat(chunks).toString() : "";
          const size = chunks.reduce((sum, { length }) => sum + length, 0);
          if (response.statusCode === 200) resolve({ text, size, tookMs: performance.now() - startMs });
          else reject(new Error(`${path} answered ${response.statusCode}: ${text.slice(0, 200)}`));
        });
      })
        .on("error", reject)
        .end(body ? JSON.stringify(body) : undefined);
    });
  }

  close(): void {
    this.agent.destroy();
  }
}

const profile = (username: string): object => ({ name: username, username, password: "a long password" });

export async function administratorOf({ url, printed }: Server): Promise<Client> {
  const client = new Client(url);
  await client.send("/api/sign-in", { kind: "link", token: /link=(\w+)/.exec(printed)?.[1], ...profile("admin") });
  return client;
}

export async function newClass(teacher: Client, lessonId: string): Promise<{ id: string; code: string }> {
  const { id } = JSON.parse((await teacher.send("/api/classes", { name: "Bench" })).text);
  const terms = { courseId: COURSE_ID, lessonId, dueMs: Date.now() + 86_400_000, showsSolutions: false };
  await teacher.send(`/api/classes/${id}`, { kind: "assign", ...terms });
  return { id, code: /join=([\w-]+)/.exec((await teacher.send(`/classes/${id}`)).text)?.[1] ?? "" };
}

export async function joined(url: string, code: string, username: string): Promise<Client> {
  const client = new Client(url);
  await client.send("/api/sign-in", { kind: "join", code, ...profile(username) });
  return client;
}
