import type { ReactNode } from "react";
import type { Arrangement, Cell } from "@/engine/objects/arrangement";
import type { MethodEntry } from "@/engine/objects/graph";
import styles from "./object-model.module.css";

/** A text alternative to the drawing. */
export function Description({
  arrangement: { cells, links },
  onChoose,
}: {
  arrangement: Arrangement;
  onChoose(method: MethodEntry, box: Cell): void;
}): ReactNode {
  const leadsTo = (from: string, kind: string): string | undefined => {
    const link = links.find((other) => other.from === from && other.kind === kind);
    return cells.find(({ id }) => id === link?.to)?.title;
  };
  return (
    <details className={styles.description}>
      <summary>The diagram in words</summary>
      <dl>
        {cells
          .toSorted((a, b) => a.column - b.column || a.row - b.row)
          .map((cell) => (
            <div key={cell.id}>
              <dt>
                <code>{cell.title}</code>, {cell.caption}
              </dt>
              <dd>
                {cell.lines.map(({ key, text, tag, method }) => (
                  <span key={key}>
                    {method ? (
                      <>
                        <button type="button" onClick={() => onChoose(method, cell)}>
                          {text}
                        </button>{" "}
                        ({tag || "public"})
                      </>
                    ) : (
                      <code>{text}</code>
                    )}
                    .{" "}
                  </span>
                ))}
                {cell.footer && `Not listed: ${cell.footer}. `}
                {leadsTo(cell.id, "class") && `Calls on it start at ${leadsTo(cell.id, "class")}. `}
                {leadsTo(cell.id, "ancestor") && `Next up is ${leadsTo(cell.id, "ancestor")}.`}
              </dd>
            </div>
          ))}
      </dl>
    </details>
  );
}
