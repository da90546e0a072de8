import type { ReactNode } from "react";
import type { Failure } from "@/engine/ruby/failure";
import { lineIn } from "@/engine/ruby/line-in";
import type { LineMark } from "../code/editor";
import { InlineCode } from "../kit/inline-code";
import styles from "./running.module.css";

export const NO_MARKS: LineMark[] = [];

export const noteMark = (line: number, file?: string): LineMark => ({ file, line, kind: "note" });

export function marksFor(failure: Failure | null | undefined): LineMark[] {
  return failure?.line ? [{ file: failure.file, line: failure.line, kind: "error" }] : NO_MARKS;
}

export function FailureView({ failure, showsAdvice = true }: { failure: Failure; showsAdvice?: boolean }): ReactNode {
  const { errorClass, message, line, calls } = failure;
  if (!errorClass) return <p className={styles.warning}>{message}</p>;
  const callers = calls.slice(1).map(lineIn);
  return (
    <div className={styles.failure}>
      <p>
        <strong>{errorClass}</strong>
        {line && ` on line ${lineIn(failure)}`}
        {callers.length > 0 && `, called from line ${[...new Set(callers)].join(", then ")}`}
      </p>
      <pre>{message}</pre>
      {showsAdvice && <Advice failure={failure} />}
    </div>
  );
}

export function Advice({ failure: { suggestions, explanation } }: { failure: Failure }): ReactNode {
  return (
    <>
      {suggestions.length > 0 && (
        <p>
          <InlineCode text={`Did you mean ${suggestions.map((name) => `\`${name}\``).join(" or ")}?`} />
        </p>
      )}
      {explanation && (
        <p>
          <InlineCode text={explanation} />
        </p>
      )}
    </>
  );
}
