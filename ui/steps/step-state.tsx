import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import type { Frame, Step } from "@/engine/trace/model";
import { briefText, fileLabel, withoutAddresses } from "@/engine/trace/narration";
import { InlineCode } from "../kit/inline-code";
import { neverShrinks } from "./never-shrinks";
import styles from "./step-state.module.css";

const MAX_FRAMES = 8;

interface Props {
  step: Step;
  /** The step that changes are counted from. */
  before: Step | undefined;
  onView(frame: Frame): void;
}

interface Row {
  name: string;
  text: string;
  tag?: string;
  isChanged: boolean;
}

export function StepState({ step, before, onView }: Props): ReactNode {
  const { self, definee, defineeNote, locals, frame, result, event } = step;
  const isSameScope = before?.frame.depth === frame.depth && before.frame.label === frame.label;
  const localRows = locals.map(({ name, value, isCaptured }) => ({
    name,
    text: value.text,
    tag: isCaptured ? "captured" : undefined,
    isChanged: isSameScope && before.locals.find((other) => other.name === name)?.value.text !== value.text,
  }));
  const variableRows = self.variables.map(({ name, sketch }) => ({
    name,
    text: sketch,
    isChanged:
      before?.self.id === self.id && before.self.variables.find((other) => other.name === name)?.sketch !== sketch,
  }));
  return (
    <div ref={neverShrinks} className={styles.state}>
      <div className={styles.scope} data-parted={defineeNote !== null || undefined}>
        <dl>
          <dt>
            <code>self</code>
          </dt>
          <dd>{briefText(self)}</dd>
          <dt>
            <code>def</code> lands in
          </dt>
          <dd>{withoutAddresses(definee ?? "nothing")}</dd>
          {result && (
            <>
              <dt>{event === "raise" ? "Raises" : "Returns"}</dt>
              <dd>{result.text}</dd>
            </>
          )}
        </dl>
        {defineeNote && (
          <p>
            <InlineCode text={defineeNote} />
          </p>
        )}
      </div>
      <Variables label="Locals" rows={localRows} />
      <Variables label="Instance variables" rows={variableRows} />
      <CallStack top={frame} onView={onView} />
    </div>
  );
}

function Variables({ label, rows }: { label: string; rows: Row[] }): ReactNode {
  return (
    <div>
      <p className="eyebrow">{label}</p>
      {rows.length === 0 ? (
        <p className={styles.none}>None</p>
      ) : (
        <ul aria-label={label} className={styles.variables}>
          {rows.map(({ name, text, tag, isChanged }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two parameters can both be named `_`
            <li key={index} data-changed={isChanged || undefined}>
              <var>{name}</var> = {text} {tag && <small>{tag}</small>}
              {isChanged && <span className="visually-hidden"> changed</span>}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

function CallStack({ top, onView }: { top: Frame; onView: Props["onView"] }): ReactNode {
  const frames: Frame[] = [];
  for (let frame: Frame | null = top; frame && frames.length < MAX_FRAMES; frame = frame.caller) frames.push(frame);
  const more = top.depth + 1 - frames.length;
  return (
    <div>
      <p className="eyebrow">Call stack</p>
      <ol aria-label="Call stack" className={styles.stack}>
        {frames.map((frame) => (
          <li key={frame.depth}>
            <code>{frame.label}</code>{" "}
            <button type="button" onClick={() => onView(frame)}>
              {frame.file.kind === "main" ? "line " : `${fileLabel(frame.file)}, line `}
              {frame.line}
            </button>
          </li>
        ))}
        {more > 0 && <li>and {plural(more, "more call")}</li>}
      </ol>
    </div>
  );
}
