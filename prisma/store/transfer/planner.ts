import type { Dialect, Transaction } from "../database/connection";

const FIRST_AT_NOTES = 500;
const GROWTH = 8;

/**
 * PostgreSQL takes a user who is new to its statistics to have one row, and then reads all of their notes to check each
 * foreign key. Call the returned function with the number of notes written so far, to keep an import linear.
 */
export function statisticsRefresher(dialect: Dialect, transaction: Transaction): (notes: number) => Promise<void> {
  let nextAt = FIRST_AT_NOTES;
  return async (notes) => {
    if (dialect !== "postgresql" || notes < nextAt) return;
    nextAt *= GROWTH;
    await transaction.$executeRaw`ANALYZE (SKIP_LOCKED) "Note", "NoteTag", "Card", "CardEvent"`;
  };
}
