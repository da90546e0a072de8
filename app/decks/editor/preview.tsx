import { type ReactNode, useEffect, useState } from "react";
import { post } from "@/app/api/fetch-json";
import { Face } from "@/app/cards/face";
import { Aside } from "@/app/shell/blocks";
import type { NoteVersion } from "@/engine/decks/merge-edits";
import { plural } from "@/engine/plural";
import type { Preview } from "./editing";
import styles from "./editor.module.css";

const TYPING_PAUSE_MS = 150;

interface Props {
  draft: NoteVersion;
  /** Of the note as it was opened. */
  first: Preview;
  isChanged: boolean;
}

export function NotePreview({ draft: { typeId, format, fields }, first, isChanged }: Props): ReactNode {
  const [preview, setPreview] = useState(first);
  useEffect(() => {
    if (!isChanged) return;
    const stale = new AbortController();
    const timer = setTimeout(async () => {
      const answer = await post<Preview>("/api/notes/preview", { typeId, format, fields }, stale.signal);
      if ("result" in answer) setPreview(answer.result);
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [typeId, format, fields, isChanged]);

  const { count, cards } = preview;
  return (
    <section aria-label="Preview" className={styles.preview}>
      <h2 className="eyebrow">{count > 0 ? `Preview: ${plural(count, "card")}` : "Preview"}</h2>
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
