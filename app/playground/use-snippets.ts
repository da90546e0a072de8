import { timeAfter } from "@/engine/versions";
import { type Snippet, snippetsAfter } from "@/prisma/store/progress";
import { nextVersion } from "../saving/next-version";
import { record } from "../saving/outbox";
import { useChanges } from "../saving/use-outbox";

export interface Snippets {
  /** The version to show of each, the latest first, deleted ones included. */
  snippets: Snippet[];
  /** The different versions that clash with this one. */
  othersOf(snippet: Snippet): Snippet[];
  save(snippet: Snippet, replaced: Snippet[]): void;
}

const isAlike = (a: Snippet, b: Snippet): boolean =>
  a.title === b.title && a.source === b.source && a.stdin === b.stdin;

export function useSnippets(stored: Snippet[]): Snippets {
  const all = snippetsAfter(
    stored,
    useChanges(({ type }) => type === "snippet"),
  );
  const versionsOf = ({ id }: Snippet): Snippet[] => all.find(([first]) => first.id === id) ?? [];
  return {
    snippets: all.map(([first]) => first),
    othersOf: (snippet) => versionsOf(snippet).filter((other) => !other.isDeleted && !isAlike(other, snippet)),
    save(snippet, replaced) {
      const versions = versionsOf(snippet);
      const bases = versions.filter(
        (version) => version.isDeleted || [snippet, ...replaced].some((known) => isAlike(known, version)),
      );
      const atMs = timeAfter(
        versions.map((version) => version.atMs),
        Date.now(),
      );
      record({ type: "snippet", ...snippet, ...nextVersion(bases, atMs) });
    },
  };
}
