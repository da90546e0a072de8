import type { ReactNode } from "react";
import { groupBy } from "@/engine/group";
import type { PracticeItem } from "@/engine/practice/plan";
import type { PracticeResult } from "@/engine/practice/result";
import { Actions, Badge, Rows, Section } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import styles from "./practice.module.css";

type Item = PracticeItem & { result: PracticeResult };

const BADGES: Record<PracticeResult, ReactNode> = {
  right: <Badge tone="good">Right</Badge>,
  helped: <Badge tone="info">With a hint or a retry</Badge>,
  missed: <Badge tone="caution">Missed</Badge>,
  skipped: <Badge>Skipped</Badge>,
};

const countRight = (items: Item[]): number => items.filter(({ result }) => result === "right").length;

export function SetEnd({ items, onAgain }: { items: Item[]; onAgain(): void }): ReactNode {
  const topics = [...groupBy(items, ({ topic }) => topic.url).values()].sort(
    (a, b) => countRight(a) / a.length - countRight(b) / b.length,
  );
  return (
    <>
      <Section
        title={`${countRight(items)} of ${items.length} right at the first try`}
        lead="A topic comes up less as you get it right. Your lessons' answers and your cards are as they were."
      >
        <Rows label="Results by topic">
          {topics.map((own) => (
            <TopicResults key={own[0]?.key} items={own} />
          ))}
        </Rows>
      </Section>
      <Actions>
        <Button variant="primary" onClick={onAgain}>
          Practise another set
        </Button>
        <ButtonLink href="/">Back to the home page</ButtonLink>
      </Actions>
    </>
  );
}

function TopicResults({ items }: { items: Item[] }): ReactNode {
  const topic = items[0]?.topic;
  if (!topic) return null;
  return (
    <li className={styles.topic}>
      <h3>
        <Link href={topic.url}>
          <InlineCode text={topic.title} />
        </Link>
      </h3>
      <span>{`${countRight(items)} of ${items.length} right`}</span>
      <ul>
        {items.map(({ key, exercise, url, result }) => (
          <li key={key}>
            <Link href={url}>
              <InlineCode text={exercise.title} />
            </Link>
            {BADGES[result]}
          </li>
        ))}
      </ul>
    </li>
  );
}
