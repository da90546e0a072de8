import type { Database, Transaction } from "./database/connection";
import type { Snippet } from "./progress";

export async function saveSnippet(
  db: Transaction,
  userId: string,
  { id, title, source, stdin, isDeleted, atMs }: Snippet,
): Promise<void> {
  const data = { title, source, stdin, isDeleted, at: new Date(atMs) };
  await db.snippet.upsert({
    where: { userId_id_editId: { userId, id, editId: "" } },
    create: { userId, id, ...data },
    update: {},
  });
  await db.snippet.updateMany({ where: { userId, id, at: { lt: data.at } }, data });
}

export async function loadSnippets(db: Database, userId: string): Promise<Snippet[]> {
  const snippets = await db.snippet.findMany({ where: { userId, isDeleted: false } });
  return snippets.map(({ id, title, source, stdin, isDeleted, at }) => ({
    id,
    title,
    source,
    stdin,
    isDeleted,
    atMs: at.getTime(),
  }));
}
