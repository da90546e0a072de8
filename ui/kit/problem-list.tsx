import type { ReactNode } from "react";
import type { Problem } from "@/engine/course/model";
import { InlineCode } from "./inline-code";
import styles from "./problem-list.module.css";

export function ProblemList({ problems }: { problems: Problem[] }): ReactNode {
  return (
    <ul className={styles.problems}>
      {problems.map(({ file, line, message }) => (
        <li key={`${file}:${line}:${message}`}>
          <code>{`${file}:${line}`}</code>{" "}
          <p>
            <InlineCode text={message} />
          </p>
        </li>
      ))}
    </ul>
  );
}
