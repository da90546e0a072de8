import type { ReactNode } from "react";
import { Stack } from "@/ui/kit/blocks";
import styles from "./door.module.css";

/** The narrow column of every way in. */
export function Door({ title, lead, children }: { title: string; lead?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className={styles.door}>
      <Stack>
        <h1>{title}</h1>
        {lead && <p className={styles.lead}>{lead}</p>}
        {children}
      </Stack>
    </div>
  );
}
