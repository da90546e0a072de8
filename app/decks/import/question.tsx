import { type ReactNode, useState } from "react";
import type { AmbiguousFile } from "@/engine/decks/deck-file";
import { Actions, Section } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import styles from "./import.module.css";

const SHOWN_AT_FIRST = 4;

interface Props {
  cause: string;
  choices: AmbiguousFile["choices"];
  onChoose(value: string): void;
}

export function Question({ cause, choices, onChoose }: Props): ReactNode {
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  return (
    <Section title="How should this file be read?" lead={`${cause} Choose the one that reads right.`}>
      <div className={styles.choices}>
        {choices.slice(0, shown).map(({ value, label, sample }) => (
          <button key={value} type="button" className={styles.choice} onClick={() => onChoose(value)}>
            <strong>{label}</strong> <span>{sample}</span>
          </button>
        ))}
      </div>
      {choices.length > shown && (
        <Actions>
          <Button onClick={() => setShown(choices.length)}>Show {choices.length - shown} more</Button>
        </Actions>
      )}
    </Section>
  );
}
