import type { ReactNode } from "react";
import styles from "./blocks.module.css";

interface Parent {
  children: ReactNode;
}

export const Stack = ({ children }: Parent): ReactNode => <div className={styles.stack}>{children}</div>;
/** Side by side where there is room. */
export const Columns = ({ children }: Parent): ReactNode => <div className={styles.columns}>{children}</div>;
export const Actions = ({ children }: Parent): ReactNode => <div className={styles.actions}>{children}</div>;
/** One field with its button beside it. */
export const Inline = ({ children }: Parent): ReactNode => <div className={styles.inline}>{children}</div>;
export const Aside = ({ children }: Parent): ReactNode => <p className={styles.aside}>{children}</p>;

type SectionProps = Partial<Parent> & { title: string; lead?: ReactNode; id?: string };

export function Section({ title, lead, id, children }: SectionProps): ReactNode {
  return (
    <section aria-label={title} id={id} className={styles.section}>
      <header>
        <h2>{title}</h2>
        {lead && <p className={styles.aside}>{lead}</p>}
      </header>
      {children}
    </section>
  );
}

type StatusProps = Partial<Parent> & { error?: string; tone?: "good" | "caution" };

/** A live region. It is always rendered, so that a screen reader announces what appears in it. */
export function StatusMessage({ error, tone, children }: StatusProps): ReactNode {
  return (
    <div aria-live="polite" className={styles.status}>
      {error ? <p role="alert">{error}</p> : children ? <div data-tone={tone}>{children}</div> : null}
    </div>
  );
}

export function Table({ label, children }: Parent & { label: string }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table scrolls, and the keyboard must reach it
    <div className={styles.table} tabIndex={0}>
      <table aria-label={label}>{children}</table>
    </div>
  );
}

/** Each `li` holds a description and its actions, which wrap under it on a narrow screen. */
export const Rows = ({ label, children }: Parent & { label: string }): ReactNode => (
  <ul aria-label={label} className={styles.rows}>
    {children}
  </ul>
);

/** A name that starts with `#` heads a column of numbers. */
export function TableHead({ names }: { names: string[] }): ReactNode {
  return (
    <thead>
      <tr>
        {names.map((name) => (
          <th key={name} scope="col" data-number={name.startsWith("#") || undefined}>
            {name.replace(/^#/, "")}
          </th>
        ))}
      </tr>
    </thead>
  );
}

export function Badge({ tone, children }: Parent & { tone?: "good" | "caution" | "info" }): ReactNode {
  return (
    <span className={styles.badge} data-tone={tone}>
      {children}
    </span>
  );
}
