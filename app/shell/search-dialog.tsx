import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { SEARCH_LIMITS } from "@/engine/course/search";
import type { ResultOf } from "@/operations/types";
import { apiOrNull, OFFLINE } from "@/ui/client/api";
import { useRouter } from "@/ui/client/navigation";
import { Button } from "@/ui/kit/button";
import { Link, scrollIfCurrent } from "@/ui/kit/link";
import styles from "./search.module.css";

type Hits = ResultOf<"GET /api/search">;

const TYPING_PAUSE_MS = 80;
const find = (q: string): Promise<Hits | null> => apiOrNull("GET /api/search", { query: { q } });

export function SearchDialog({ onClose }: { onClose(): void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const router = useRouter();
  const id = useId();
  const [query, setQuery] = useState("");
  const [results, setResults] = useState<{ query: string; hits: Hits | null }>({ query: "", hits: [] });
  const [active, setActive] = useState(0);
  const hits = results.hits ?? [];
  const close = (): void => dialog.current?.close();

  useEffect(() => void dialog.current?.showModal(), []);
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const found = await find(query);
      if (!isCurrent) return;
      setResults({ query, hits: found });
      setActive(0);
    }, TYPING_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [query]);

  const onKeyDown = async (event: KeyboardEvent): Promise<void> => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && hits.length > 0) {
      event.preventDefault();
      const next = (active + step + hits.length) % hits.length;
      setActive(next);
      document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: "nearest" });
    }
    if (event.key !== "Enter") return;
    event.preventDefault();
    const hit = results.query === query ? hits[active] : (await find(query))?.[0];
    if (!hit) return;
    close();
    scrollIfCurrent(hit.address);
    router.push(hit.address);
  };

  const emptyText = results.query.trim()
    ? "Nothing has all of those words. Try fewer."
    : "Search the lessons, exercises and cards. Ruby's symbols work too.";
  return (
    <dialog ref={dialog} aria-label="Search" closedby="any" className={styles.dialog} onClose={onClose}>
      <div className={styles.bar}>
        <input
          role="combobox"
          aria-label="Search"
          aria-expanded={hits.length > 0}
          aria-controls={id}
          aria-activedescendant={hits.length > 0 ? `${id}-${active}` : undefined}
          placeholder="Search"
          value={query}
          maxLength={SEARCH_LIMITS.queryCharacters}
          spellCheck={false}
          autoCapitalize="off"
          onChange={({ target }) => setQuery(target.value)}
          onKeyDown={onKeyDown}
        />
        <Button variant="quiet" onClick={close}>
          Close
        </Button>
      </div>
      <div id={id} role="listbox" aria-label="Results" hidden={hits.length === 0} className={styles.results}>
        {hits.map(({ kind, title, lesson, address, excerpt: [before, match, after] }, position) => (
          <Link
            key={address}
            id={`${id}-${position}`}
            role="option"
            aria-selected={position === active}
            href={address}
            onClick={close}
          >
            <small>{kind === "lesson" ? "Lesson" : `${lesson} · ${kind}`}</small> <strong>{title}</strong>{" "}
            <span>
              {before}
              {match && <mark>{match}</mark>}
              {after}
            </span>
          </Link>
        ))}
      </div>
      <p aria-live="polite" className={hits.length > 0 ? "visually-hidden" : styles.message}>
        {results.hits === null ? OFFLINE : hits.length > 0 ? `${hits.length} results` : emptyText}
      </p>
    </dialog>
  );
}
