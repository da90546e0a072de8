import type { Profile } from "@/engine/accounts/credentials";
import { RATE_LIMITS } from "@/engine/accounts/rate-limits";
import type { Viewer } from "@/engine/accounts/viewer";
import { LruCache } from "@/engine/lru-cache";
import { RequestError } from "@/engine/request-error";
import type { Connection } from "../database/connection";
import type { Auth } from "./auth";
import type { RateLimiter } from "./rate-limiter";

type Credentials = Omit<Profile, "name">;

const SESSION_COOKIE = /(?<=^|[; ])eigenclass\.session_token=[^;]+/;
const REMEMBERED_COOKIES = 20_000;

const guessKeys = (username: string, address: string): [here: string, anywhere: string] => [
  `guesses from ${address}/${username}`,
  `guesses/${username}`,
];

/** Signing in and out. The cookies that a method returns are `Set-Cookie` values. */
export class Sessions {
  private loadedAuth: Auth | undefined;
  /** The session of each cookie whose signature has been checked. */
  private readonly sessionIds = new LruCache<string>(REMEMBERED_COOKIES);
  private readonly renewing = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly rates: RateLimiter,
  ) {}

  /** Never waits for a write, so that reading goes on while the database is locked, full or read-only. */
  async viewerOf(cookie: string | undefined): Promise<{ viewer: Viewer | null; cookies: string[] }> {
    const sessionCookie = cookie?.match(SESSION_COOKIE)?.[0];
    if (!sessionCookie) return { viewer: null, cookies: [] };
    const known = await this.viewerOfKnown(sessionCookie);
    if (known) return { viewer: known, cookies: [] };

    const { headers, response } = await this.find(sessionCookie);
    if (!response) return { viewer: null, cookies: headers.getSetCookie() };
    const { user, session } = response;
    this.sessionIds.set(sessionCookie, session.id);
    const viewer = { id: user.id, name: user.name, role: user.role, username: user.username ?? "" };
    if (!("needsRefresh" in response && response.needsRefresh)) return { viewer, cookies: [] };
    const lifetimeSeconds = (await this.auth()).options.session.expiresIn;
    this.renew(session.id, new Date(Date.now() + lifetimeSeconds * 1000));
    return { viewer, cookies: [`${sessionCookie}; Max-Age=${lifetimeSeconds}; Path=/; HttpOnly; SameSite=Lax`] };
  }

  /** Guesses are counted by username, so that one person's typos never lock out others at the same address. */
  async signIn(credentials: Credentials, address: string): Promise<string[]> {
    const [here, anywhere] = guessKeys(credentials.username, address);
    const isSuspect = await this.rates.isExceeded(`failures/${address}`, RATE_LIMITS.failuresPerAddress);
    await this.rates.consume(here, isSuspect ? RATE_LIMITS.guessesWhenSuspect : RATE_LIMITS.guesses);
    await this.rates.consume(anywhere, RATE_LIMITS.guessesFromAnywhere);
    try {
      const cookies = await this.start(credentials);
      await this.clearGuesses(credentials.username, address);
      return cookies;
    } catch (error) {
      if (error instanceof RequestError) await this.rates.add(`failures/${address}`, RATE_LIMITS.failuresPerAddress, 1);
      throw error;
    }
  }

  clearGuesses(username: string, address: string): Promise<void> {
    return this.rates.reset(guessKeys(username, address));
  }

  /** Signs in with no rate limit, for someone who has just set this password. */
  async start({ username, password }: Credentials): Promise<string[]> {
    try {
      const { headers } = await (await this.auth()).api.signInUsername({
        body: { username, password },
        returnHeaders: true,
      });
      return headers.getSetCookie();
    } catch (error) {
      if ((error as { statusCode?: number }).statusCode !== 401) throw error;
      throw new RequestError("That username and password do not match. Try again, or ask for a link to reset it.", 401);
    }
  }

  /** Throws, and leaves the cookie, unless the session has really ended. */
  async signOut(cookie: string): Promise<string[]> {
    const id = (await this.find(cookie)).response?.session.id;
    // better-auth would delete it too, but reports success even when it could not.
    if (id) await this.connection.write({ lock: `session:${id}` }, (db) => db.session.deleteMany({ where: { id } }));
    const { headers } = await (await this.auth()).api.signOut({ headers: new Headers(), returnHeaders: true });
    return headers.getSetCookie();
  }

  /**
   * One query, for a cookie that better-auth has accepted before and that needs no renewal. The session and the role
   * are read every time, so a change through any server holds from the next request.
   */
  private async viewerOfKnown(sessionCookie: string): Promise<Viewer | null> {
    const id = this.sessionIds.get(sessionCookie);
    if (!id) return null;
    const [row] = await this.connection.db.$queryRaw<(Viewer & { expiresAt: Date })[]>`
      SELECT "User"."id", "name", "role", "username", "expiresAt"
      FROM "Session" JOIN "User" ON "User"."id" = "userId" WHERE "Session"."id" = ${id}`;
    const { expiresIn, updateAge } = (await this.auth()).options.session;
    const isFresh = row && row.expiresAt.getTime() > Date.now() + (expiresIn - updateAge) * 1000;
    return isFresh ? { id: row.id, name: row.name, role: row.role, username: row.username ?? "" } : null;
  }

  private async find(cookie: string) {
    const { api } = await this.auth();
    return api.getSession({ headers: new Headers({ cookie }), returnHeaders: true }).catch((error: Error) => {
      // better-auth wraps the database's own error, which says what is wrong.
      throw error.cause ?? error;
    });
  }

  /** Runs in the background. If it fails, the session's next request tries again. */
  private renew(id: string, expiresAt: Date): void {
    if (this.renewing.has(id)) return;
    this.renewing.add(id);
    const data = { expiresAt, updatedAt: new Date() };
    void this.connection
      .write({ lock: `session:${id}` }, (db) => db.session.updateMany({ where: { id }, data }))
      .catch(() => {})
      .finally(() => this.renewing.delete(id));
  }

  /** Loaded lazily, since most commands never need it. */
  private async auth(): Promise<Auth> {
    this.loadedAuth ??= await (await import("./auth")).startAuth(this.connection);
    return this.loadedAuth;
  }
}
