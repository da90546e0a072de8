import type { ReactNode } from "react";
import styles from "./notice.module.css";
import { Page } from "./page-frame";

interface Props {
  title: string;
  level?: 1 | 2;
  actions?: ReactNode;
  children: ReactNode;
}

/** An empty or failed state: what happened, and what to do next. */
export function Notice({ title, level = 2, actions, children }: Props): ReactNode {
  const Heading = `h${level}` as const;
  return (
    <div className={styles.notice}>
      <Heading>{title}</Heading>
      <p>{children}</p>
      {actions && <div className={styles.actions}>{actions}</div>}
    </div>
  );
}

export const NoticePage = (props: Omit<Props, "level">): ReactNode => (
  <Page>
    <Notice level={1} {...props} />
  </Page>
);
