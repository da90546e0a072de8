import type { ReactNode } from "react";
import styles from "./meter.module.css";

export function Meter({ label, value, max }: { label: string; value: number; max: number }): ReactNode {
  return <progress className={styles.meter} aria-label={label} value={value} max={Math.max(max, 1)} />;
}
