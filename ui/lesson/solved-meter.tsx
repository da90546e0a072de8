import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { Meter } from "../kit/meter";
import styles from "./solved-meter.module.css";

/** `solved` is null while it loads. */
export function SolvedMeter({ solved, total }: { solved: number | null; total: number }): ReactNode {
  if (total === 0) return null;
  return (
    <span className={styles.solved} aria-busy={solved === null}>
      <Meter label="Exercises solved" value={solved ?? 0} max={total} />
      {`${solved ?? 0} of ${plural(total, "exercise")} solved`}
    </span>
  );
}
