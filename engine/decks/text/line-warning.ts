import type { ImportWarning } from "../deck-file";
import type { Row } from "./rows";

const SHOWN_LINES = 5;

/** One warning for all of the rows, or none if there are no rows. */
export function warnAbout(rows: Row[], reason: string, option?: ImportWarning["option"]): ImportWarning[] {
  if (rows.length === 0) return [];
  const shown = rows.slice(0, SHOWN_LINES).map(({ line }) => line);
  const more = rows.length > SHOWN_LINES ? ` and ${(rows.length - SHOWN_LINES).toLocaleString("en")} more` : "";
  const where = `${rows.length > 1 ? "lines" : "line"} ${shown.join(", ")}${more}`;
  return [{ where, reason, ...(option && { option }) }];
}
