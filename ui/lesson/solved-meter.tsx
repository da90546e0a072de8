import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import type { Tally } from "@/engine/progress/course-progress";
import { Meter } from "../kit/meter";
import styles from "./solved-meter.module.css";

export function SolvedMeter({ solved, total }: Tally): ReactNode {
  if (total === 0) return null;
  return (
    <span className={styles.solved}>
      <Meter label="Exercises solved" value={solved} max={total} />
      {`${solved} of ${plural(total, "exercise")} solved`}
    </span>
  );
}
