import type { ReactNode } from "react";
import type { Finding, Repair } from "@/engine/course/prove/finding";
import { plural } from "@/engine/plural";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import styles from "./problems-pane.module.css";

interface Props {
  problems: Finding[];
  warnings: Finding[];
  state: "running" | "ended" | "paused";
  onGoTo(line: number): void;
  /** Null while the problems are those of an older text. */
  onRepair: ((repair: Repair) => void) | null;
}

const MAX_SHOWN = 100;

export function ProblemsPane({ problems, warnings, state, onGoTo, onRepair }: Props): ReactNode {
  const isClean = state === "ended" && problems.length === 0;
  const labels = {
    running: "Checking…",
    paused: "The check goes on once the lesson is saved and the server answers.",
    ended: `${isClean ? "No problems" : plural(problems.length, "problem")}${warnings.length > 0 ? `, ${plural(warnings.length, "warning")}` : ""}`,
  };
  const listed = [
    ...problems.map((problem) => ({ ...problem, isWarning: false })),
    ...warnings.map((warning) => ({ ...warning, isWarning: true })),
  ];
  return (
    <section aria-label="Problems" className={styles.problems} data-clean={isClean}>
      <p>
        {isClean && <Icon name="check" />} {labels[state]}
      </p>
      {/* Only a change is announced, and not each pause in the typing. */}
      <div aria-live="polite">
        {listed.length > 0 && (
          <ul>
            {listed.slice(0, MAX_SHOWN).map(({ line, message, repair, isWarning }) => (
              <li key={`${line} ${message}`} data-warning={isWarning}>
                <button type="button" onClick={() => onGoTo(line)}>
                  <strong>Line {line}</strong>{" "}
                  <span>
                    {isWarning && "Warning: "}
                    <InlineCode text={message} />
                  </span>
                </button>
                {repair && (
                  <Button unavailable={!onRepair} onClick={() => onRepair?.(repair)}>
                    Use Ruby's result
                  </Button>
                )}
              </li>
            ))}
          </ul>
        )}
      </div>
    </section>
  );
}
