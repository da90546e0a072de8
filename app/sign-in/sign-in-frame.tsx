import type { ReactNode } from "react";
import { Stack } from "@/ui/kit/blocks";
import styles from "./sign-in-frame.module.css";

/** The narrow column that all sign-in forms share. */
export function SignInFrame({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={styles.frame}>
      <Stack>
        <h1>{title}</h1>
        {lead && <p className={styles.lead}>{lead}</p>}
        {children}
      </Stack>
    </div>
  );
}
