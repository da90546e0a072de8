import type { ReactNode } from "react";
import type { Graphs } from "./lazy-object-model";
import { ObjectModel } from "./object-model";
import styles from "./subject-picker.module.css";
import type { DiagramView } from "./view";

interface PickerProps extends Graphs {
  view: DiagramView;
  onView(view: DiagramView): void;
  onLine?(line: number): void;
}

/** A diagram of whichever variables or constants the learner picks. */
export function PickedObjectModel({ graph, previous, view, onView, onLine }: PickerProps): ReactNode {
  const setPicked = (draw: string[]): void => onView({ ...view, draw });
  const names = graph.subjects.map(({ name }) => name).filter((name) => name !== "_");
  const [first = names[0] ?? "self", second = ""] = view.draw.filter((name) => names.includes(name));
  const options = names.map((name) => <option key={name}>{name}</option>);
  return (
    <>
      <div className={styles.picker}>
        <label>
          Draw{" "}
          <select value={first} onChange={({ target }) => setPicked([target.value, second])}>
            {options}
          </select>
        </label>
        <label>
          beside{" "}
          <select value={second} onChange={({ target }) => setPicked([first, target.value])}>
            <option value="">nothing</option>
            {options}
          </select>
        </label>
      </div>
      <ObjectModel
        graph={graph}
        previous={previous}
        names={second ? [first, second] : [first]}
        followed={view}
        onFollow={(followed) => onView({ ...view, ...followed })}
        onLine={onLine}
      />
    </>
  );
}
