import { type ReactNode, useState } from "react";
import { tokenize } from "@/engine/highlight/tokenize";
import { CodeField } from "@/ui/code/code-field";
import type { LineMark } from "@/ui/code/editor";
import { NO_MARKS } from "@/ui/ruby/failure";
import styles from "./exercise-dialog.module.css";

interface Props {
  label: string;
  hint?: string;
  isLong?: boolean;
  marks?: LineMark[];
  value: string;
  onChange(value: string): void;
  onSubmit(): void;
}

export function LabelledCode({ label, hint, isLong, marks = NO_MARKS, ...field }: Props): ReactNode {
  const [tokens] = useState(() => tokenize(field.value));
  return (
    <div className={styles.code}>
      <p aria-hidden="true">{label}</p>
      <div data-long={isLong}>
        <CodeField label={label} tokens={tokens} marks={marks} isFullEditor={isLong} {...field} />
      </div>
      {hint && <small>{hint}</small>}
    </div>
  );
}
