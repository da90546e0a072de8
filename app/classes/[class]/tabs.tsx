import type { ReactNode } from "react";
import { type AssignedLesson, distinctLessonTitle } from "@/engine/classes/assigned";
import { Actions, Aside } from "@/ui/kit/blocks";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import styles from "./class.module.css";

interface TabsProps {
  label: string;
  items: { id: string; title: string }[];
  currentId: string | undefined;
  urlOf(id: string): string;
}

export function Tabs({ label, items, currentId, urlOf }: TabsProps): ReactNode {
  return (
    <nav aria-label={label} className={styles.tabs}>
      {items.map(({ id, title }) => (
        <Link key={id} href={urlOf(id)} aria-current={id === currentId || undefined}>
          <InlineCode text={title} />
        </Link>
      ))}
    </nav>
  );
}

export function AssignmentTabs({
  assignments,
  ...rest
}: { assignments: AssignedLesson[] } & Pick<TabsProps, "currentId" | "urlOf">): ReactNode {
  const items = assignments.map((assigned) => ({ id: assigned.id, title: distinctLessonTitle(assignments, assigned) }));
  return <Tabs label="Assignment" items={items} {...rest} />;
}

export function Pagination({
  page,
  pages,
  urlOf,
}: {
  page: number;
  pages: number;
  urlOf(page: number): string;
}): ReactNode {
  return (
    pages > 1 && (
      <Actions>
        {page > 1 && <ButtonLink href={urlOf(page - 1)}>Previous</ButtonLink>}
        <Aside>
          Page {page} of {pages}
        </Aside>
        {page < pages && <ButtonLink href={urlOf(page + 1)}>Next</ButtonLink>}
      </Actions>
    )
  );
}
