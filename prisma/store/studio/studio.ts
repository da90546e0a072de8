import type { Course, Problem } from "@/engine/course/model";
import type { Connection } from "../database/connection";
import { type AtStake, findAtStake, findReusedIds } from "./at-stake";
import { Courses } from "./courses";
import { Drafts } from "./drafts";
import { IdHistory } from "./used-ids";
import { Versions } from "./versions";

/** The courses that are kept in the database. */
export class Studio {
  readonly courses: Courses;
  readonly drafts: Drafts;
  readonly versions: Versions;
  readonly usedIds: IdHistory;

  constructor(private readonly connection: Connection) {
    this.courses = new Courses(connection);
    this.drafts = new Drafts(connection);
    this.versions = new Versions(connection.db);
    this.usedIds = new IdHistory(connection.db);
  }

  async ownerOf(id: string): Promise<string | undefined> {
    const where = { id, isDeleted: false };
    return (await this.connection.db.storedCourse.findUnique({ where, select: { userId: true } }))?.userId;
  }

  findAtStake(courseId: string, before: Course, after: Course): Promise<AtStake[]> {
    return findAtStake(this.connection.db, courseId, before, after);
  }

  findReusedIds(courseId: string, before: Course, after: Course): Promise<Problem[]> {
    return findReusedIds(this.connection.db, courseId, before, after);
  }
}
