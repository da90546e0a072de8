import { randomUUID } from "node:crypto";
import { normalizeUsername, type Profile } from "@/engine/accounts/credentials";
import { searchPeople } from "@/engine/accounts/search";
import { LOCAL_USER_ID, type Role, type Viewer } from "@/engine/accounts/viewer";
import { RequestError } from "@/engine/request-error";
import type { Connection, Transaction } from "../database/connection";
import { transferPublishedCourses } from "../studio/courses";
import { enrol } from "./enrol";
import { consumeLink, revokeUnauthorizedLinks } from "./links";

export const VIEWER_COLUMNS = { id: true, name: true, role: true, username: true } as const;

const hashPassword = async (password: string): Promise<string> =>
  (await import("better-auth/crypto")).hashPassword(password);

/** Creates, changes and deletes accounts. Each change is one transaction with the link or code that allows it. */
export class Accounts {
  constructor(private readonly connection: Connection) {}

  async exist(): Promise<boolean> {
    return (await this.connection.db.account.findFirst({ select: { id: true } })) !== null;
  }

  find(id: string): Promise<Viewer | null> {
    return this.connection.db.user.findUnique({ where: { id }, select: VIEWER_COLUMNS });
  }

  findByUsername(username: string): Promise<Viewer | null> {
    return this.connection.db.user.findUnique({
      where: { username: normalizeUsername(username) },
      select: VIEWER_COLUMNS,
    });
  }

  /** Filters in memory, since SQLite folds the case of ASCII letters only. */
  async search(query: string, take: number): Promise<{ people: Viewer[]; total: number }> {
    const everyone = await this.connection.db.user.findMany({
      where: { username: { not: null } },
      select: VIEWER_COLUMNS,
      orderBy: { username: "asc" },
    });
    const people = searchPeople(everyone, query);
    return { people: people.slice(0, take), total: people.length };
  }

  /** Creates the first account, which takes over the local user's data, or an invited instructor's. */
  async createByLink(token: string, profile: Profile): Promise<void> {
    const hash = await hashPassword(profile.password);
    await this.write(async (transaction) => {
      const { kind } = await consumeLink(transaction, token, ["setup", "invitation"]);
      if (kind === "invitation") return void (await create(transaction, randomUUID(), "instructor", profile, hash));
      if (await transaction.account.findFirst())
        throw new RequestError("The first account has been made already. Sign in with it.", 403);
      await create(transaction, LOCAL_USER_ID, "administrator", profile, hash);
    });
  }

  async createByCode(code: string, profile: Profile): Promise<void> {
    const id = randomUUID();
    const hash = await hashPassword(profile.password);
    await this.write((transaction) =>
      enrol(transaction, code, id, () => create(transaction, id, "learner", profile, hash)),
    );
  }

  /** Returns the username. */
  async resetPassword(token: string, password: string): Promise<string> {
    const hash = await hashPassword(password);
    return this.write(async (transaction) =>
      setPassword(transaction, (await consumeLink(transaction, token, ["reset"])).userId ?? "", hash),
    );
  }

  async changePassword(userId: string, password: string): Promise<void> {
    const hash = await hashPassword(password);
    await this.write((transaction) => setPassword(transaction, userId, hash));
  }

  async rename(id: string, name: string): Promise<void> {
    await this.connection.db.user.updateMany({ where: { id }, data: { name } });
  }

  /** The administrator's role never changes. */
  async setRole(id: string, role: Exclude<Role, "administrator">): Promise<void> {
    await this.write(async (transaction) => {
      const { user, link } = transaction;
      await user.updateMany({ where: { id, role: { not: "administrator" } }, data: { role } });
      // An instructor may still hold a reset link from when this user was a learner.
      await link.deleteMany({ where: { userId: id } });
      await revokeUnauthorizedLinks(transaction, id);
    });
  }

  /** Published courses pass to the administrator, whose own courses and sign-in are kept, since a server needs one. */
  async erase(id: string): Promise<void> {
    await this.connection.write({ lock: `user:${id}`, isLong: true }, async (transaction) => {
      const { user, account } = transaction;
      const old = await user.findUnique({ where: { id } });
      const credentials = await account.findUnique({ where: { userId: id } });
      const newOwnerId =
        id === LOCAL_USER_ID ? (await user.create({ data: { id: randomUUID(), name: "" } })).id : LOCAL_USER_ID;
      await transferPublishedCourses(transaction, id, newOwnerId);
      await user.deleteMany({ where: { id } });
      if (id !== LOCAL_USER_ID || !old) return revokeUnauthorizedLinks(transaction, id);
      await user.update({ where: { id: newOwnerId }, data: old });
      if (credentials) await account.create({ data: credentials });
    });
  }

  private write<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.connection.write({ lock: "accounts" }, work);
  }
}

async function create(
  { user, account }: Transaction,
  id: string,
  role: Role,
  { name, username }: Profile,
  password: string,
): Promise<void> {
  if (await user.findUnique({ where: { username } }))
    throw new RequestError(`The username ${username} is taken. Choose another, or sign in if it is yours.`, 409);
  await user.upsert({ where: { id }, create: { id, name, username, role }, update: { name, username, role } });
  await account.create({ data: { id: randomUUID(), userId: id, accountId: id, providerId: "credential", password } });
}

/** Ends every session, to sign out whoever knew the old password. Returns the username. */
async function setPassword(transaction: Transaction, userId: string, password: string): Promise<string> {
  await transaction.session.deleteMany({ where: { userId } });
  await transaction.link.deleteMany({ where: { userId } });
  const { user } = await transaction.account.update({ where: { userId }, data: { password }, select: { user: true } });
  return user.username ?? "";
}
