import type { ReactNode } from "react";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import styles from "./running.module.css";

export const readsInput = (source: string): boolean => /\b(gets|readlines?|STDIN|ARGF)\b|\$stdin\b/.test(source);

export function InputBox({ value, onChange }: { value: string; onChange(value: string): void }): ReactNode {
  return (
    <label className={styles.input}>
      <span className="eyebrow">Input</span>
      <textarea
        value={value}
        rows={Math.min(value.split("\n").length, 8)}
        placeholder="One line for each gets"
        maxLength={CHANGE_LIMITS.answerCharacters}
        spellCheck={false}
        autoCapitalize="off"
        onChange={(event) => onChange(event.target.value)}
      />
    </label>
  );
}

/** Input ends in a newline, as it would at a terminal. */
export const toStdin = (input: string): string => (input === "" || input.endsWith("\n") ? input : `${input}\n`);
