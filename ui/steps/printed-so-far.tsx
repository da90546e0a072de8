import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { Printed } from "@/engine/ruby/run";
import { Output } from "../ruby/output";
import { neverShrinks } from "./never-shrinks";
import styles from "./stepper.module.css";

/** Laying out more than this would take longer than a frame. */
const MAX_CHARACTERS = 4000;

/** Keeps the latest line in view, and holds its place before anything is printed. */
export function PrintedSoFar({ printed }: { printed: Printed[] }): ReactNode {
  const length = printed.reduce((sum, { text }) => sum + text.length, 0);
  let excess = length - MAX_CHARACTERS;
  const latest = printed.flatMap(({ stream, text }) => {
    const kept = text.slice(Math.max(excess, 0));
    excess -= text.length;
    return kept ? [{ stream, text: kept }] : [];
  });
  const container = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => neverShrinks(container.current), []);
  useLayoutEffect(() => {
    const text = container.current?.querySelector("pre");
    if (text && length > 0) text.scrollTop = text.scrollHeight;
  }, [length]);
  return (
    <div ref={container} className={styles.printed}>
      <Output
        label={length > MAX_CHARACTERS ? "The end of the output so far" : "Output so far"}
        printed={length > 0 ? latest : [{ stream: "stdout", text: "" }]}
      />
    </div>
  );
}
