"use client";

import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { newId } from "@/engine/new-id";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import { type Snippet, snippetsAfter } from "@/engine/progress/snippets";
import { versionOf } from "@/engine/progress/versions";
import { outboxState } from "@/ui/client/outbox";
import { useData } from "@/ui/client/use-data";
import { readTabState, useTabState } from "@/ui/client/use-tab-state";
import { OtherVersions } from "@/ui/code/other-versions";
import { Button } from "@/ui/kit/button";
import { LoadFailure } from "@/ui/kit/loading";
import { type PlaygroundLink, parsePlaygroundLink } from "@/ui/objects/playground-link";
import { type DiagramView, NO_VIEW } from "@/ui/objects/view";
import styles from "./playground.module.css";
import { SnippetList } from "./snippet-list";
import { useSnippets } from "./use-snippets";
import { WELCOME } from "./welcome";
import { Workbench } from "./workbench";

const OPEN_SNIPPET = "open-snippet";

/** The snippet in the editor. It is saved only at its first edit, so opening a link never overwrites anything. */
interface OpenSnippet {
  snippet: Snippet;
  view: DiagramView;
  isFromLink?: boolean;
}

const unsaved = ({ code, input, ...view }: PlaygroundLink): OpenSnippet => ({
  snippet: { id: newId(), title: "", source: code, stdin: input, isDeleted: false, ...versionOf({ atMs: 0 }) },
  view,
});

export function Playground(): ReactNode {
  const { data, failure } = useData("GET /api/snippets", {});
  const stored = data?.snippets ?? [];
  const isWaiting = !data && !failure;
  const { snippets, othersOf, save: saveSnippet, setDeleted } = useSnippets(stored);
  const [opened, setOpened] = useState<OpenSnippet | null>(null);
  const [error, setError] = useState("");
  const [, rememberOpenId] = useTabState<string>(OPEN_SNIPPET);
  const open = (snippet: Snippet): void => {
    setOpened({ snippet, view: NO_VIEW });
    rememberOpenId(snippet.id);
  };

  const openFromUrl = useEffectEvent(() => {
    const link = parsePlaygroundLink(location.hash);
    const fits = link && Math.max(link.code.length, link.input.length) <= CHANGE_LIMITS.answerCharacters;
    const saved = snippetsAfter(stored, outboxState().changes).flatMap(([first]) => (first.isDeleted ? [] : [first]));
    const latest = saved.find(({ id }) => id === readTabState(OPEN_SNIPPET)) ?? saved[0];
    setError(
      link && !fits
        ? `The code in this link is longer than ${CHANGE_LIMITS.answerCharacters.toLocaleString("en")} characters, the limit. Ask for a shorter one.`
        : "",
    );
    if (fits) setOpened({ ...unsaved(link), isFromLink: true });
    else if (!opened && !isWaiting) setOpened(latest ? { snippet: latest, view: NO_VIEW } : unsaved(WELCOME));
  });
  // A link opens at once. Without one, the latest snippet opens when it is known.
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs again when the snippets arrive
  useEffect(() => {
    if (!opened) openFromUrl();
  }, [isWaiting]);
  useEffect(() => {
    addEventListener("hashchange", openFromUrl);
    return () => removeEventListener("hashchange", openFromUrl);
  }, []);

  const save = (snippet: Snippet, replaced: Snippet[]): void => {
    // A reload should now show the saved snippet, and not the link that it came from.
    if (location.hash) history.replaceState(history.state, "", location.pathname);
    saveSnippet(snippet, replaced);
    rememberOpenId(snippet.id);
  };
  const startNew = (): void => setOpened(unsaved({ code: "", input: "", ...NO_VIEW }));
  const current = opened && (snippets.find(({ id }) => id === opened.snippet.id) ?? opened.snippet);

  return (
    <>
      <header className={styles.header}>
        <h1>Playground</h1>
        <Button onClick={startNew}>New snippet</Button>
      </header>
      <LoadFailure failure={failure} />
      {error && (
        <p role="alert" className={styles.notice}>
          {error}
        </p>
      )}
      {opened && current ? (
        <Workbench
          key={current.id}
          snippet={current}
          initialView={opened.view}
          isFromLink={opened.isFromLink}
          onChange={(changes) => save({ ...current, ...changes }, [current])}
        >
          <OtherVersions
            of="this snippet"
            origin="It was also edited in another tab or on another device."
            versions={othersOf(current)}
            titleOf={({ title }) => title}
            textOf={({ source, stdin }) => (stdin ? `${source}\n# Input:\n${stdin}` : source)}
            onUse={(other) => save(other, [])}
            onDiscard={(other) => save(current, [other])}
          />
        </Workbench>
      ) : (
        <div className={styles.placeholder} />
      )}
      {opened && (
        <SnippetList
          snippets={snippets}
          currentId={current?.id}
          onOpen={open}
          onSetDeleted={(snippet, isDeleted) => {
            setDeleted(snippet, isDeleted);
            if (isDeleted && snippet.id === current?.id) startNew();
          }}
        />
      )}
    </>
  );
}
