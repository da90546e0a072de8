import type { Connection } from "../database/connection";
import { Courses } from "./courses";
import { Drafts } from "./drafts";
import { type CourseItem, countUsage, type Usage } from "./usage";
import { IdHistory } from "./used-ids";
import { Versions } from "./versions";

/** The courses that are stored in the database. */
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

  countUsage<Item extends CourseItem>(courseId: string, items: Item[]): Promise<(Item & Usage)[]> {
    return countUsage(this.connection.db, courseId, items);
  }
}
