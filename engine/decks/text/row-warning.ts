import type { ImportWarning } from "../deck-file";
import type { Row } from "./rows";

const MAX_LISTED_LINES = 5;

/** One warning for all of the rows, or none if there are no rows. */
export function warnAboutRows(rows: Row[], reason: string, option?: ImportWarning["option"]): ImportWarning[] {
  if (rows.length === 0) return [];
  const listed = rows.slice(0, MAX_LISTED_LINES).map(({ line }) => line);
  const more =
    rows.length > MAX_LISTED_LINES ? ` and ${(rows.length - MAX_LISTED_LINES).toLocaleString("en")} more` : "";
  const where = `${rows.length > 1 ? "lines" : "line"} ${listed.join(", ")}${more}`;
  return [{ where, reason, ...(option && { option }) }];
}
