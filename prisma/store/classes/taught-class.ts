import { randomUUID } from "node:crypto";
import type { Viewer } from "@/engine/accounts/viewer";
import { CLASS_LIMITS } from "@/engine/classes/limits";
import { type Assignment, checkExtension, mergeTerms, staleError, type Terms } from "@/engine/classes/terms";
import { notFound, RequestError } from "@/engine/request-error";
import { VIEWER_COLUMNS } from "../accounts/accounts";
import { newCode } from "../accounts/enrol";
import { revokeUnauthorizedLinks } from "../accounts/links";
import type { Connection, Transaction } from "../database/connection";
import { Results } from "./results";

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Nothing reached from here touches another class, or a learner who is not in this one. */
export class TaughtClass {
  readonly id: string;
  readonly name: string;
  readonly code: string | null;
  readonly results: Results;
  private readonly teacherId: string;

  constructor(
    private readonly connection: Connection,
    row: { id: string; userId: string; name: string; code: string | null },
  ) {
    ({ id: this.id, userId: this.teacherId, name: this.name, code: this.code } = row);
    this.results = new Results(connection.db, row.id);
  }

  async learners(): Promise<Viewer[]> {
    const members = await this.connection.db.member.findMany({
      where: { classId: this.id },
      select: { user: { select: VIEWER_COLUMNS } },
    });
    return members.map(({ user }) => user).sort((a, b) => byName(a.name, b.name) || byName(a.id, b.id));
  }

  async learner(userId: string): Promise<Viewer | undefined> {
    const where = { classId: this.id, userId };
    return (await this.connection.db.member.findFirst({ where, select: { user: { select: VIEWER_COLUMNS } } }))?.user;
  }

  assignments(): Promise<Assignment[]> {
    return this.connection.db.assignment.findMany({
      where: { classId: this.id },
      orderBy: [{ dueMs: "asc" }, { id: "asc" }],
      omit: { classId: true },
    });
  }

  extensions() {
    return extensionsIn(this.connection.db, this.id);
  }

  countComments(): Promise<number> {
    return this.connection.db.comment.count({ where: { classId: this.id } });
  }

  /** Here and below, `base` is what the sender's page showed. A change that would undo a newer one is refused. */
  rename(name: string, base?: { name: string }): Promise<void> {
    return this.write(async (transaction) => {
      const current = (await transaction.class.findUnique({ where: { id: this.id } }))?.name;
      if (base && current !== base.name && current !== name) throw staleError(`The class was renamed to “${current}”`);
      await transaction.class.updateMany({ where: { id: this.id }, data: { name } });
    });
  }

  /** The old code stops working in both cases. */
  async changeCode(isOpen: boolean): Promise<void> {
    await this.connection.db.class.updateMany({ where: { id: this.id }, data: { code: isOpen ? newCode() : null } });
  }

  /** The learners keep their accounts and their work. */
  delete(): Promise<void> {
    return this.write(async (transaction) => {
      await transaction.class.deleteMany({ where: { id: this.id } });
      await revokeUnauthorizedLinks(transaction, this.teacherId);
    });
  }

  /** A lesson that is assigned already gets the new terms. `base` is null if the page showed it as not assigned. */
  assign({ courseId, lessonId, ...requested }: Omit<Assignment, "id">, base?: Terms | null): Promise<void> {
    const key = { classId: this.id, courseId, lessonId };
    const where = { classId_courseId_lessonId: key };
    return this.write(async ({ assignment }) => {
      const { dueMs, showsSolutions } =
        base === undefined ? requested : mergeTerms(base, await assignment.findUnique({ where }), requested);
      await assignment.upsert({
        where,
        create: { id: randomUUID(), ...key, dueMs, showsSolutions },
        update: { dueMs, showsSolutions },
      });
      if ((await assignment.count({ where: { classId: this.id } })) > CLASS_LIMITS.assignments)
        throw new RequestError(`A class can have ${CLASS_LIMITS.assignments} assignments. Remove one first.`);
    });
  }

  /** Also deletes the assignment's extensions. */
  unassign(id: string, base?: { extensions: number }): Promise<void> {
    return this.write(async (transaction) => {
      if (base && (await extensionsIn(transaction, this.id, id)).length > base.extensions)
        throw staleError("A learner was given an extension for this assignment");
      await transaction.assignment.deleteMany({ where: { id, classId: this.id } });
    });
  }

  /** A null `dueMs` removes the extension. `base` has the learner's own due date. */
  extend(assignmentId: string, userId: string, dueMs: number | null, base?: { dueMs: number }): Promise<void> {
    return this.write(async ({ assignment, extension }) => {
      const where = { id: assignmentId, classId: this.id, class: { members: { some: { userId } } } };
      const found = await assignment.findFirst({ where, include: { extensions: { where: { userId } } } });
      if (!found) notFound("That assignment or learner is no longer in this class. Reload the page.");
      checkExtension(found, found.extensions[0]?.dueMs ?? 0, dueMs, base);
      await extension.deleteMany({ where: { assignmentId, userId } });
      if (dueMs !== null) await extension.create({ data: { assignmentId, userId, dueMs } });
    });
  }

  /** The learner's extensions are kept, like their work, and count again if they rejoin. */
  remove(userId: string): Promise<void> {
    return this.write(async (transaction) => {
      await transaction.member.deleteMany({ where: { classId: this.id, userId } });
      await revokeUnauthorizedLinks(transaction, this.teacherId);
    });
  }

  async comment(attempt: { userId: string; id: string }, author: string, text: string): Promise<void> {
    const on = { classId: this.id, userId: attempt.userId, attemptId: attempt.id };
    await this.connection.db.comment.create({ data: { id: randomUUID(), ...on, author, text, atMs: Date.now() } });
  }

  async uncomment(id: string): Promise<void> {
    await this.connection.db.comment.deleteMany({ where: { id, classId: this.id } });
  }

  private write(work: (transaction: Transaction) => Promise<void>): Promise<void> {
    return this.connection.write({ lock: `class:${this.id}` }, work);
  }
}

/** The extensions in force: those of members that end after the class's own due date. */
async function extensionsIn({ extension }: Transaction, classId: string, assignmentId?: string) {
  const found = await extension.findMany({
    where: { assignmentId, assignment: { classId }, user: { memberships: { some: { classId } } } },
    include: { user: { select: { name: true } }, assignment: { select: { dueMs: true } } },
    orderBy: { dueMs: "asc" },
  });
  return found
    .filter(({ dueMs, assignment }) => dueMs > assignment.dueMs)
    .map((row) => ({ assignmentId: row.assignmentId, learner: row.user.name, dueMs: row.dueMs }));
}
