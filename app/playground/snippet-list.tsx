import { type ReactNode, useState } from "react";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import type { Snippet } from "@/engine/progress/snippets";
import { Button } from "@/ui/kit/button";
import styles from "./playground.module.css";

interface Props {
  snippets: Snippet[];
  currentId: string | undefined;
  onOpen(snippet: Snippet): void;
  onSetDeleted(snippet: Snippet, isDeleted: boolean): void;
}

const nameOf = ({ title, source }: Snippet): string =>
  title.trim() || source.trim().split("\n", 1)[0]?.slice(0, 60) || "Empty snippet";

export function SnippetList({ snippets, currentId, onOpen, onSetDeleted }: Props): ReactNode {
  const [deletedId, setDeletedId] = useState("");
  const active = snippets.filter(({ isDeleted }) => !isDeleted);
  const restorable = snippets.filter(({ isDeleted }) => isDeleted).slice(0, CHANGE_LIMITS.restorableSnippets);
  const deleted = restorable.find(({ id }) => id === deletedId);
  const notDeleted = active.find(({ id }) => id === deletedId);
  const setDeleted = (snippet: Snippet, isDeleted: boolean): void => {
    onSetDeleted(snippet, isDeleted);
    setDeletedId(isDeleted ? snippet.id : "");
  };
  return (
    <section className={styles.snippets}>
      <h2>Your snippets</h2>
      <div aria-live="polite">
        {deleted && (
          <p>
            Deleted “{nameOf(deleted)}”. <Button onClick={() => setDeleted(deleted, false)}>Undo</Button>
          </p>
        )}
        {notDeleted && <p>“{nameOf(notDeleted)}” was changed in another tab or on another device, so it is kept.</p>}
      </div>
      {active.length === 0 && <p>Whatever you edit above is saved here as you type.</p>}
      <ul>
        {active.map((snippet) => (
          <li key={snippet.id} aria-current={snippet.id === currentId || undefined}>
            <Button
              variant="quiet"
              onClick={() => {
                onOpen(snippet);
                scrollTo(0, 0);
              }}
            >
              {nameOf(snippet)}
            </Button>
            <Button variant="quiet" aria-label={`Delete ${nameOf(snippet)}`} onClick={() => setDeleted(snippet, true)}>
              Delete
            </Button>
          </li>
        ))}
      </ul>
      {restorable.length > 0 && (
        <details>
          <summary>Recently deleted</summary>
          <ul>
            {restorable.map((snippet) => (
              <li key={snippet.id}>
                <span>{nameOf(snippet)}</span>
                <Button
                  variant="quiet"
                  aria-label={`Restore ${nameOf(snippet)}`}
                  onClick={() => setDeleted(snippet, false)}
                >
                  Restore
                </Button>
              </li>
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}
