import type { ReactNode } from "react";
import { Actions, Aside } from "@/app/shell/blocks";
import { InlineCode } from "@/app/shell/inline-code";
import { ButtonLink, Link } from "@/app/shell/link";
import { type Assigned, titleAmong } from "../assigned";
import styles from "./class.module.css";

interface TabsProps {
  label: string;
  items: { id: string; title: string }[];
  currentId: string | undefined;
  addressOf(id: string): string;
}

export function Tabs({ label, items, currentId, addressOf }: TabsProps): ReactNode {
  return (
    <nav aria-label={label} className={styles.tabs}>
      {items.map(({ id, title }) => (
        <Link key={id} href={addressOf(id)} aria-current={id === currentId || undefined}>
          <InlineCode text={title} />
        </Link>
      ))}
    </nav>
  );
}

export function AssignmentTabs({
  assignments,
  ...rest
}: { assignments: Assigned[] } & Pick<TabsProps, "currentId" | "addressOf">): ReactNode {
  const items = assignments.map((assigned) => ({ id: assigned.id, title: titleAmong(assignments, assigned) }));
  return <Tabs label="Assignment" items={items} {...rest} />;
}

export function Pages({
  page,
  pages,
  addressOf,
}: {
  page: number;
  pages: number;
  addressOf(page: number): string;
}): ReactNode {
  return (
    pages > 1 && (
      <Actions>
        {page > 1 && <ButtonLink href={addressOf(page - 1)}>Previous</ButtonLink>}
        <Aside>
          Page {page} of {pages}
        </Aside>
        {page < pages && <ButtonLink href={addressOf(page + 1)}>Next</ButtonLink>}
      </Actions>
    )
  );
}
