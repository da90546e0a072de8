import type { ReactNode } from "react";
import type { Step } from "@/engine/trace/model";
import { briefText, narrate } from "@/engine/trace/narration";
import { InlineCode } from "../kit/inline-code";
import { neverShrinks } from "./never-shrinks";
import styles from "./stepper.module.css";

export function StepNarration({ steps, since, at }: { steps: Step[]; since: number; at: number }): ReactNode {
  const { past, now } = narrate(steps, since, at);
  return (
    <div ref={neverShrinks} aria-atomic="true" className={styles.narration}>
      {past.map(({ kind, text }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a sentence can be said twice
        <p key={index} data-kind={kind}>
          <InlineCode text={text} />
        </p>
      ))}
      <p>
        <InlineCode text={now} /> <span className="visually-hidden">{spokenOnly(steps[at], steps[since])}</span>
      </p>
    </div>
  );
}

/** What a sighted learner takes in from the other panes. */
function spokenOnly(step: Step | undefined, before: Step | undefined): string {
  if (!step) return "";
  const { event, frame, self, definee, defineeNote } = step;
  const code = event === "line" && frame.file.source.split("\n", frame.line).at(-1)?.trim().slice(0, 200);
  const hasParted = defineeNote !== null && definee !== before?.definee;
  return [code, before && self.id !== before.self.id && `self is now ${briefText(self)}`, hasParted && defineeNote]
    .filter(Boolean)
    .join(". ")
    .replaceAll("`", "");
}
