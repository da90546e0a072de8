import { type ReactNode, useState } from "react";
import type { AmbiguousFile } from "@/engine/decks/deck-file";
import { Actions, Section } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import styles from "./import.module.css";

const INITIAL_CHOICES = 4;

interface Props {
  message: string;
  choices: AmbiguousFile["choices"];
  onChoose(value: string): void;
}

/** Asks which separator or encoding is right, when a file can be parsed in several ways. */
export function ParseChoices({ message, choices, onChoose }: Props): ReactNode {
  const [limit, setLimit] = useState(INITIAL_CHOICES);
  return (
    <Section title="How should this file be read?" lead={`${message} Choose the one that reads right.`}>
      <div className={styles.choices}>
        {choices.slice(0, limit).map(({ value, label, sample }) => (
          <button key={value} type="button" className={styles.choice} onClick={() => onChoose(value)}>
            <strong>{label}</strong> <span>{sample}</span>
          </button>
        ))}
      </div>
      {choices.length > limit && (
        <Actions>
          <Button onClick={() => setLimit(choices.length)}>Show {choices.length - limit} more</Button>
        </Actions>
      )}
    </Section>
  );
}
