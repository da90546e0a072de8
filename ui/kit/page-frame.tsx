import type { ReactNode } from "react";
import { InlineCode } from "./inline-code";
import styles from "./page-frame.module.css";

export function Page({ wide = false, children }: { wide?: boolean; children: ReactNode }): ReactNode {
  return (
    <main id="content" tabIndex={-1} className={styles.page} data-wide={wide || undefined}>
      {children}
    </main>
  );
}

interface HeadingProps {
  eyebrow?: ReactNode;
  title: string;
  lead?: ReactNode;
  children?: ReactNode;
}

export function PageHeading({ eyebrow, title, lead, children }: HeadingProps): ReactNode {
  return (
    <header className={styles.heading}>
      {eyebrow && <p className="eyebrow">{eyebrow}</p>}
      <h1>
        <InlineCode text={title} />
      </h1>
      {lead && <p className={styles.lead}>{lead}</p>}
      {children}
    </header>
  );
}
