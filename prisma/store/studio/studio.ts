import type { Connection } from "../database/connection";
import { addMistake, type NewMistake } from "./add-mistake";
import { Courses } from "./courses";
import { Drafts } from "./drafts";
import { Editing } from "./editing";
import { Lessons } from "./lessons";
import { Publishing } from "./publishing";
import { IdHistory } from "./used-ids";
import { Versions } from "./versions";

/** The courses that are kept in the database. */
export class Studio {
  readonly courses: Courses;
  readonly drafts: Drafts;
  readonly editing: Editing;
  readonly lessons: Lessons;
  readonly versions: Versions;
  readonly publishing: Publishing;
  readonly usedIds: IdHistory;

  constructor(private readonly connection: Connection) {
    this.courses = new Courses(connection);
    this.drafts = new Drafts(connection);
    this.versions = new Versions(connection.db);
    this.usedIds = new IdHistory(connection.db);
    this.editing = new Editing(this.drafts, this.versions, this.usedIds);
    this.lessons = new Lessons(this.drafts, this.usedIds);
    this.publishing = new Publishing(this.drafts, this.versions);
  }

  async ownerOf(id: string): Promise<string | undefined> {
    const where = { id, isDeleted: false };
    return (await this.connection.db.storedCourse.findUnique({ where, select: { userId: true } }))?.userId;
  }

  addMistake(mistake: NewMistake): Promise<{ isPublished: boolean }> {
    return addMistake(this.drafts, this.versions, mistake);
  }
}
