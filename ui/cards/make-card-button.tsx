"use client";

import { type ReactNode, useRef, useState } from "react";
import { newId } from "@/engine/new-id";
import { editNoteUrl } from "@/engine/urls";
import { SCRIPT_MISSING } from "../client/api";
import { Button } from "../kit/button";
import { Link } from "../kit/link";
import type { RubyControl } from "../ruby/use-ruby";
import styles from "./card.module.css";

interface Props {
  ruby: RubyControl;
  source: string;
  stdin: string;
}

export function MakeCardButton({ ruby, source, stdin }: Props): ReactNode {
  const [result, setResult] = useState<{ source: string; id: string; error: string } | null>(null);
  /** Pressing twice for the same code makes one card. */
  const ids = useRef(new Map<string, string>());
  const make = async (): Promise<void> => {
    const id = ids.current.get(source) ?? newId();
    ids.current.set(source, id);
    const reply = await import("./make-card").then(
      ({ makeCard }) => makeCard(ruby, id, source, stdin),
      () => ({ error: SCRIPT_MISSING }),
    );
    setResult({ source, id, error: "error" in reply ? reply.error : "" });
  };
  return (
    <>
      <Button variant="quiet" onClick={make}>
        Make a card
      </Button>
      {result?.source === source && (
        <p role="alert" className={styles.message}>
          {result.error || (
            <>
              It is in My cards, and will come up in your reviews.{" "}
              <Link href={editNoteUrl(result.id)}>Edit the card</Link>
            </>
          )}
        </p>
      )}
    </>
  );
}
