import type { ReactNode } from "react";
import type { ChangedLine } from "@/engine/studio/changed-lines";
import { Aside } from "@/ui/kit/blocks";
import styles from "./course.module.css";

const TAGS = { same: "span", added: "ins", removed: "del", gap: "small" } as const;

export function ChangedLines({ lines }: { lines: ChangedLine[] | null }): ReactNode {
  if (!lines) return <Aside>Too much has changed to show it line by line.</Aside>;
  if (lines.length === 0) return null;
  return (
    <div className={styles.lines}>
      {lines.map(({ kind, text }, position) => {
        const Line = TAGS[kind];
        // biome-ignore lint/suspicious/noArrayIndexKey: the lines never move
        return <Line key={position}>{text}</Line>;
      })}
    </div>
  );
}
