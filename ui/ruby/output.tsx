import { createElement, type ReactNode } from "react";
import type { Printed } from "@/engine/ruby/run";
import styles from "./running.module.css";

export function Output({
  printed,
  label = "Output",
}: {
  printed: Pick<Printed, "stream" | "text">[];
  label?: string;
}): ReactNode {
  if (printed.length === 0) return null;
  const pieces = printed.map(({ stream, text }) =>
    stream === "stderr" ? createElement("span", { className: styles.stderr }, text) : text,
  );
  return (
    <figure className={styles.output}>
      <figcaption className="eyebrow">{label}</figcaption>
      {createElement("pre", { tabIndex: 0 }, ...pieces)}
    </figure>
  );
}
