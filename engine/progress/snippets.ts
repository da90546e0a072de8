import { groupBy } from "../group";
import type { Change } from "./changes";
import { currentVersions, type Version, versionOf } from "./versions";

// Apart from progress.ts, which every lesson loads.

export interface Snippet extends Version {
  id: string;
  title: string;
  source: string;
  stdin: string;
  isDeleted: boolean;
}

export function snippetOf(change: Extract<Change, { type: "snippet" }>): Snippet {
  const { id, title, source, stdin, isDeleted } = change;
  return { id, title, source, stdin, isDeleted, ...versionOf(change) };
}

/** One snippet's current versions, with the one to show first. An edit outweighs a deletion that conflicts with it. */
export type SnippetVersions = [Snippet, ...Snippet[]];

/** The latest first, deleted ones included. */
export function snippetsAfter(stored: Snippet[], changes: readonly Change[]): SnippetVersions[] {
  const saved = [...stored, ...changes.filter((change) => change.type === "snippet").map(snippetOf)];
  return [...groupBy(saved, ({ id }) => id).values()]
    .map((all) => currentVersions(all).sort((a, b) => Number(a.isDeleted) - Number(b.isDeleted)))
    .filter((versions): versions is SnippetVersions => versions.length > 0)
    .sort(([a], [b]) => b.atMs - a.atMs);
}
