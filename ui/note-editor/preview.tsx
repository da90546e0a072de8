import { type ReactNode, useEffect, useState } from "react";
import type { NoteVersion } from "@/engine/decks/merge-edits";
import { plural } from "@/engine/plural";
import type { Preview } from "@/operations/cards/editor";
import { Face } from "../cards/face";
import { api } from "../client/api";
import { Aside } from "../kit/blocks";
import styles from "./editor.module.css";

const DEBOUNCE_MS = 150;
const RETRY_MS = 2000;

interface Props {
  draft: NoteVersion;
  /** The preview of the note as it was loaded. */
  initial: Preview;
  isChanged: boolean;
}

export function NotePreview({ draft: { typeId, format, fields }, initial, isChanged }: Props): ReactNode {
  const [preview, setPreview] = useState(initial);
  const [error, setError] = useState("");
  useEffect(() => {
    if (!isChanged) return;
    const controller = new AbortController();
    const load = async (): Promise<void> => {
      const body = { typeId, format, fields };
      const reply = await api("POST /api/notes/preview", { body }, { signal: controller.signal });
      if (controller.signal.aborted) return;
      setError("error" in reply ? reply.error : "");
      if ("result" in reply) setPreview(reply.result);
      else if ((reply.status ?? 503) >= 500) timer = setTimeout(load, RETRY_MS);
    };
    let timer = setTimeout(load, DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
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
