import { type ReactNode, useMemo, useState } from "react";
import type { MethodEntry } from "@/engine/objects/graph";
import { layOut } from "@/engine/objects/layout";
import { stepsTaken } from "@/engine/objects/lookup";
import { diagramAt } from "@/engine/trace/diagram-at";
import type { Trace } from "@/engine/trace/model";
import { Subjects } from "@/engine/trace/subjects";
import { StepList } from "../objects/call-path";
import { Description } from "../objects/description";
import { Drawing } from "../objects/drawing";
import model from "../objects/object-model.module.css";
import picker from "../objects/subject-picker.module.css";
import { neverShrinks } from "./never-shrinks";
import styles from "./stepper.module.css";

interface Props {
  trace: Trace;
  since: number;
  at: number;
  draws?: string[];
  onLine(line: number): void;
}

/** The objects as they were at a step, with the path of its call. */
export function StepDiagram({ trace, since, at, draws, onLine }: Props): ReactNode {
  const subjects = useMemo(() => new Subjects(trace), [trace]);
  /** Empty while the diagram follows the run. */
  const [picked, setPicked] = useState("");
  const offered = subjects.at(at);
  const chosen = offered.filter(({ name }) => name === picked);
  const values = chosen.length > 0 ? chosen : subjects.automatic(at, draws);
  const { graph, arrangement, changed, path } = diagramAt(trace, since, at, values);
  const call = trace.steps[at]?.call;
  const choose = ({ line }: MethodEntry): void => void (line && onLine(line));
  const list = { graph, taken: null, isCurrent: false, onLine };

  return (
    <div className={`${model.model} ${styles.diagram}`}>
      <div className={picker.picker}>
        <label>
          Draw{" "}
          <select value={picked} onChange={({ target }) => setPicked(target.value)}>
            <option value="">automatic</option>
            {picked && chosen.length === 0 && <option value={picked}>{picked} (not in scope)</option>}
            {offered.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a large drawing scrolls, and the keyboard must reach it */}
      <div ref={neverShrinks} className={styles.canvas} tabIndex={0}>
        <Drawing
          layout={layOut(arrangement)}
          label={`Object model of ${values.map(({ name }) => name).join(" and ")} at this step. The same is in words below.`}
          trail={path?.trail ?? []}
          failedTrail={path?.failedTrail ?? []}
          answer={path?.answer ?? null}
          changed={changed}
          onChoose={choose}
        />
      </div>
      {path && call && (
        <div className={styles.path}>
          <p className="eyebrow">{call.via === "super" ? "Path of super" : "Path of the call"}</p>
          <StepList {...list} label="Lookup path" steps={stepsTaken(path.steps)} />
          {path.fallback && (
            <>
              <p className="eyebrow">Then, for method_missing</p>
              <StepList {...list} label="Second walk, for method_missing" steps={stepsTaken(path.fallback)} />
            </>
          )}
        </div>
      )}
      <Description arrangement={arrangement} onChoose={choose} />
    </div>
  );
}
