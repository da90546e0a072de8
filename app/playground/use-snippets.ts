import { useState } from "react";
import { type Snippet, snippetsAfter } from "@/engine/progress/snippets";
import { ownFirst, timeAfter } from "@/engine/progress/versions";
import { nextVersion } from "@/ui/client/next-version";
import { record } from "@/ui/client/outbox";
import { useChanges } from "@/ui/client/use-outbox";

interface Snippets {
  /** The version to show of each snippet, latest first, including deleted ones. */
  snippets: Snippet[];
  /** The versions that conflict with this one. */
  othersOf(snippet: Snippet): Snippet[];
  save(snippet: Snippet, replaced: Snippet[]): void;
  /** Deletes or restores a snippet with all its versions. */
  setDeleted(snippet: Snippet, isDeleted: boolean): void;
}

const hasSameContent = (a: Snippet, b: Snippet): boolean =>
  a.title === b.title && a.source === b.source && a.stdin === b.stdin;

export function useSnippets(stored: Snippet[]): Snippets {
  const [ownEditId, setOwnEditId] = useState<string | null>(null);
  const all = snippetsAfter(
    stored,
    useChanges(({ type }) => type === "snippet"),
  );
  const versionsOf = ({ id }: Snippet): Snippet[] => all.find(([first]) => first.id === id) ?? [];
  const othersOf = (snippet: Snippet): Snippet[] =>
    versionsOf(snippet).filter((other) => !hasSameContent(other, snippet));
  const nextMs = (snippet: Snippet): number =>
    timeAfter(
      versionsOf(snippet).map(({ atMs }) => atMs),
      Date.now(),
    );
  const save = (snippet: Snippet, replaced: Snippet[], atMs: number): void => {
    const bases = versionsOf(snippet).filter((version) =>
      [snippet, ...replaced].some((one) => hasSameContent(one, version)),
    );
    const version = nextVersion(bases, atMs);
    setOwnEditId(version.editId);
    record({ type: "snippet", ...snippet, ...version });
  };

  return {
    snippets: all.map((versions) => ownFirst(versions, ownEditId).find(({ isDeleted }) => !isDeleted) ?? versions[0]),
    othersOf,
    save: (snippet, replaced) => save({ ...snippet, isDeleted: false }, replaced, nextMs(snippet)),
    setDeleted(snippet, isDeleted) {
      const startMs = nextMs(snippet);
      // The shown version is saved last, so that it stays the latest.
      for (const [index, version] of [...othersOf(snippet).reverse(), snippet].entries())
        save({ ...version, isDeleted }, [], startMs + index);
    },
  };
}
