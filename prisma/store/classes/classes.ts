import { randomUUID } from "node:crypto";
import type { Viewer } from "@/engine/accounts/viewer";
import { parseCode } from "@/engine/classes/join-code";
import { CLASS_LIMITS } from "@/engine/classes/limits";
import { RequestError } from "@/engine/request-error";
import { enrol, newCode } from "../accounts/enrol";
import type { Connection } from "../database/connection";
import { TaughtClass } from "./taught-class";

export class Classes {
  constructor(private readonly connection: Connection) {}

  /** One class, as its instructor works with it. */
  async open(id: string): Promise<TaughtClass | null> {
    const found = await this.connection.db.class.findUnique({ where: { id } });
    return found && new TaughtClass(this.connection, found);
  }

  async teacherOf(id: string): Promise<string | undefined> {
    return (await this.connection.db.class.findUnique({ where: { id }, select: { userId: true } }))?.userId;
  }

  async taughtBy({ id, role }: Viewer) {
    const found = await this.connection.db.class.findMany({
      where: role === "administrator" ? {} : { userId: id },
      include: { user: { select: { name: true } }, _count: { select: { members: true, assignments: true } } },
      orderBy: { name: "asc" },
    });
    return found.map(({ user, _count, ...row }) => ({
      id: row.id,
      name: row.name,
      teacher: user.name,
      learners: _count.members,
      assignments: _count.assignments,
    }));
  }

  async findByCode(code: string): Promise<{ name: string; teacher: string } | null> {
    const found = await this.connection.db.class.findUnique({
      where: { code: parseCode(code) },
      include: { user: true },
    });
    return found && { name: found.name, teacher: found.user.name };
  }

  /** Returns the new class's id. */
  create(userId: string, name: string): Promise<string> {
    return this.connection.write({ lock: `user:${userId}` }, async (transaction) => {
      if ((await transaction.class.count({ where: { userId } })) >= CLASS_LIMITS.classes)
        throw new RequestError(`You have ${CLASS_LIMITS.classes} classes, the limit. Delete one that has ended.`);
      return (await transaction.class.create({ data: { id: randomUUID(), userId, name, code: newCode() } })).id;
    });
  }

  join(userId: string, code: string): Promise<void> {
    return this.connection.write({ lock: "accounts" }, (transaction) => enrol(transaction, code, userId));
  }
}
