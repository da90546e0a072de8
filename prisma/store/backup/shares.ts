import { LONE_LEARNER } from "@/engine/accounts/viewer";
import type { Table } from "../database/connection";

/** Which rows of a table go into a backup. */
export interface Share {
  where: string;
  values: string[];
  /** Columns that are written with another value. */
  replaced: Record<string, unknown>;
  /** If not, its rows are written for people to read, and a restore passes over them. */
  isRestorable: boolean;
}

export const WHOLE: Share = { where: "", values: [], replaced: {}, isRestorable: true };

/** With these, whoever holds a backup could sign in. */
const NEVER = ["Secret", "Session", "Link", "RateCount"];
const OF_A_CLASSROOM = ["Class", "Member", "Extension", "Comment"];
const OF_A_COURSE = ["CourseVersion", "CourseContent"];

export const isBackedUp = ({ name }: Table): boolean => !NEVER.includes(name);

/** One user's rows, as the lone learner's, so that they can be restored on their own computer. */
export function ownShare({ name, columns }: Table, userId: string): Share | null {
  const values = [userId];
  if (name === "User") {
    const replaced = { id: LONE_LEARNER, role: "administrator", username: null };
    return { where: 'WHERE "id" = $1', values, replaced, isRestorable: true };
  }
  if (OF_A_COURSE.includes(name))
    return { ...WHOLE, where: 'WHERE "courseId" IN (SELECT "id" FROM "StoredCourse" WHERE "userId" = $1)', values };
  if (name === "Account" || !columns.some((column) => column.name === "userId")) return null;
  const isRestorable = !OF_A_CLASSROOM.includes(name);
  // How an attempt failed is worked out for the instructor, and would give a closed answer away.
  const replaced = { userId: LONE_LEARNER, ...(name === "Attempt" && { failure: "", failureKey: "" }) };
  return { where: 'WHERE "userId" = $1', values, replaced, isRestorable };
}
