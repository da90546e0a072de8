import { createHash, randomBytes } from "node:crypto";
import { LINK_DAYS, type LinkKind } from "@/engine/accounts/links";
import { RequestError } from "@/engine/request-error";
import { DAY_MS } from "@/engine/review/schedule";
import type { Link, Prisma } from "../../generated/sqlite/client";
import type { Connection, Transaction } from "../database/connection";

const hashOf = (token: string): string => createHash("sha256").update(token).digest("hex");
const unexpired = (): { expiresMs: { gt: number } } => ({ expiresMs: { gt: Date.now() } });

/** One-time links, used in place of email. */
export class Links {
  constructor(private readonly connection: Connection) {}

  /** Returns the token, which is stored only as a hash. A new reset link revokes the user's older one. */
  async create(
    kind: LinkKind,
    { label = "", userId, makerId }: { label?: string; userId?: string; makerId?: string } = {},
  ): Promise<string> {
    const token = randomBytes(24).toString("hex");
    await this.connection.write({ lock: "accounts" }, async ({ link }) => {
      await link.deleteMany({ where: { OR: [{ NOT: unexpired() }, ...(userId ? [{ userId }] : [])] } });
      const expiresMs = Date.now() + LINK_DAYS[kind] * DAY_MS;
      await link.create({ data: { hash: hashOf(token), kind, label, userId, makerId, expiresMs } });
    });
    return token;
  }

  find(token: string): Promise<Link | null> {
    return findUsable(this.connection.db, token);
  }

  /** Ordered by expiry. */
  async listOpen() {
    const { link, user } = this.connection.db;
    const links = await link.findMany({
      where: unexpired(),
      include: { user: { select: { name: true, username: true } } },
      orderBy: { expiresMs: "asc" },
    });
    const makers = await user.findMany({ where: { role: { not: "learner" } }, select: { id: true, name: true } });
    const names = new Map(makers.map(({ id, name }) => [id, name]));
    return links.map((row) => ({ ...row, maker: names.get(row.makerId ?? "") ?? null }));
  }

  async revoke(hash: string): Promise<void> {
    await this.connection.db.link.deleteMany({ where: { hash } });
  }
}

/** Matches the links that this user may create now. An instructor can reset only the learners of their own classes. */
async function authorizedLinksOf({ user }: Transaction, makerId: string): Promise<Prisma.LinkWhereInput> {
  const role = (await user.findUnique({ where: { id: makerId } }))?.role;
  if (role === "administrator") return { makerId };
  if (role !== "instructor") return { makerId: null };
  return { kind: "reset", user: { role: "learner", memberships: { some: { class: { userId: makerId } } } } };
}

/** A link works only while its maker is still allowed to create it. */
async function findUsable(db: Transaction, token: string): Promise<Link | null> {
  const where = { hash: hashOf(token), ...unexpired() };
  const link = await db.link.findFirst({ where });
  if (!link?.makerId) return link;
  return db.link.findFirst({ where: { AND: [where, await authorizedLinksOf(db, link.makerId)] } });
}

/** Called when a user loses a permission, so that their links stay revoked if they regain it. */
export async function revokeUnauthorizedLinks(transaction: Transaction, makerId: string): Promise<void> {
  await transaction.link.deleteMany({ where: { makerId, NOT: await authorizedLinksOf(transaction, makerId) } });
}

/** Runs in the transaction that acts on the link, so that a rollback leaves it usable. */
export async function consumeLink(transaction: Transaction, token: string, kinds: LinkKind[]): Promise<Link> {
  const link = await findUsable(transaction, token);
  if (!link || !kinds.includes(link.kind))
    throw new RequestError("This link has been used or revoked, or has expired. Ask for a new one.", 403);
  await transaction.link.deleteMany({ where: link.kind === "setup" ? { kind: "setup" } : { hash: link.hash } });
  return link;
}
