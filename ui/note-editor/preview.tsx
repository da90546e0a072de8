import { type ReactNode, useEffect, useState } from "react";
import type { NoteVersion } from "@/engine/decks/merge-edits";
import { plural } from "@/engine/plural";
import type { Preview } from "@/operations/cards/editor";
import { Face } from "../cards/face";
import { api } from "../client/api";
import { Aside } from "../kit/blocks";
import styles from "./editor.module.css";

const TYPING_PAUSE_MS = 150;
const RETRY_MS = 2000;

interface Props {
  draft: NoteVersion;
  /** Of the note as it was opened. */
  first: Preview;
  isChanged: boolean;
}

export function NotePreview({ draft: { typeId, format, fields }, first, isChanged }: Props): ReactNode {
  const [preview, setPreview] = useState(first);
  const [error, setError] = useState("");
  useEffect(() => {
    if (!isChanged) return;
    const stale = new AbortController();
    const load = async (): Promise<void> => {
      const answer = await api(
        "POST /api/notes/preview",
        { body: { typeId, format, fields } },
        { signal: stale.signal },
      );
      if (stale.signal.aborted) return;
      setError("error" in answer ? answer.error : "");
      if ("result" in answer) setPreview(answer.result);
      else if ((answer.status ?? 503) >= 500) timer = setTimeout(load, RETRY_MS);
    };
    let timer = setTimeout(load, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [typeId, format, fields, isChanged]);

  const { count, cards } = preview;
  return (
    <section aria-label="Preview" className={styles.preview}>
      <h2 className="eyebrow">{count > 0 ? `Preview: ${plural(count, "card")}` : "Preview"}</h2>
      {error && <Aside>This preview is out of date. {error}</Aside>}
      {count === 0 && <Aside>The card appears here once it has something to ask.</Aside>}
      {cards.map(({ ordinal, front, back }) => (
        <div key={ordinal} className={styles.sides}>
          <Face tree={front} />
          <Face tree={back} />
        </div>
      ))}
      {count > cards.length && <Aside>{`And ${count - cards.length} more.`}</Aside>}
    </section>
  );
}
