import type { Change } from "@/engine/progress/changes";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import { type Snippet, snippetOf } from "@/engine/progress/snippets";
import type { Database, Transaction } from "./database/connection";
import { fromColumns, saveVersion, toColumns } from "./versions";

type Row = Awaited<ReturnType<Database["snippet"]["findFirstOrThrow"]>>;

export function snippetFromRow(row: Row): Snippet {
  const { id, title, source, stdin, isDeleted } = row;
  return { id, title, source, stdin, isDeleted, ...fromColumns(row) };
}

/** Returns the snippet's other current versions. */
export async function saveSnippet(
  db: Transaction,
  userId: string,
  change: Extract<Change, { type: "snippet" }>,
): Promise<Change[]> {
  const snippet = snippetOf(change);
  const { id, title, source, stdin, isDeleted } = snippet;
  const where = { userId, id };
  const others = await saveVersion((await db.snippet.findMany({ where })).map(snippetFromRow), snippet, {
    remove: (editIds) => db.snippet.deleteMany({ where: { ...where, editId: { in: editIds } } }),
    add: () => db.snippet.createMany({ data: { ...where, title, source, stdin, isDeleted, ...toColumns(snippet) } }),
  });
  return others.map((other) => ({ type: "snippet", ...other }));
}

/** Every current version, with the latest deletions, which can be undone. */
export async function loadSnippets(db: Database, userId: string): Promise<Snippet[]> {
  const live = await db.snippet.findMany({ where: { userId, isDeleted: false } });
  const deleted = await db.snippet.findMany({
    where: { userId, isDeleted: true },
    orderBy: { at: "desc" },
    take: CHANGE_LIMITS.restorableSnippets,
  });
  return [...live, ...deleted].map(snippetFromRow);
}
