import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import type { Table } from "../database/connection";

/** Which rows of a table go into a backup. */
interface RowSelection {
  where: string;
  values: string[];
  /** Replacement values, by column. */
  replaced: Record<string, unknown>;
  /** If false, the rows are written for people to read, and a restore skips them. */
  isRestorable: boolean;
}

export const ALL_ROWS: RowSelection = { where: "", values: [], replaced: {}, isRestorable: true };

/** With these, whoever holds a backup could sign in. */
const CREDENTIAL_TABLES = ["Secret", "Session", "Link", "RateCount"];
const CLASSROOM_TABLES = ["Class", "Member", "Extension", "Comment"];
const COURSE_TABLES = ["CourseVersion", "CourseContent"];

export const isBackedUp = ({ name }: Table): boolean => !CREDENTIAL_TABLES.includes(name);

/** One user's rows, as the lone learner's, so that they can be restored on their own computer. */
export function userRows({ name, columns }: Table, userId: string): RowSelection | null {
  const values = [userId];
  if (name === "User") {
    const replaced = { id: LOCAL_USER_ID, role: "administrator", username: null };
    return { where: 'WHERE "id" = $1', values, replaced, isRestorable: true };
  }
  if (COURSE_TABLES.includes(name))
    return { ...ALL_ROWS, where: 'WHERE "courseId" IN (SELECT "id" FROM "StoredCourse" WHERE "userId" = $1)', values };
  if (name === "Account" || !columns.some((column) => column.name === "userId")) return null;
  const isRestorable = !CLASSROOM_TABLES.includes(name);
  // How an attempt failed is worked out for the instructor, and would give a closed answer away.
  const replaced = { userId: LOCAL_USER_ID, ...(name === "Attempt" && { failure: "", failureKey: "" }) };
  return { where: 'WHERE "userId" = $1', values, replaced, isRestorable };
}
