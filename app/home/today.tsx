import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import type { ResultOf } from "@/operations/types";
import { LocalTime } from "@/ui/classes/local-time";
import { Aside } from "@/ui/kit/blocks";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink } from "@/ui/kit/link";
import styles from "./today.module.css";

type State = ResultOf<"GET /api/home">;

/** A returning learner's place, and what is due. Two tiles hold their room until `state` has loaded. */
export function Today({
  state,
  start,
}: {
  state: State | null;
  start: { title: string; url: string } | null;
}): ReactNode {
  const { assigned, bookmark } = state ?? {};
  return (
    <>
      <h1 className={styles.title}>Welcome back</h1>
      <div className={styles.tiles} aria-busy={!state}>
        {!state && <Loading eyebrow="Where you left off" />}
        {!state && <Loading eyebrow="Today" />}
        {assigned?.url && (
          <Tile eyebrow="Assigned" title={assigned.title}>
            <p>
              {assigned.courseTitle} · Due <LocalTime ms={assigned.dueMs} />
            </p>
            <Onward href={assigned.url}>Open the lesson</Onward>
          </Tile>
        )}
        {bookmark && (
          <Tile eyebrow="Where you left off" title={bookmark.title}>
            <p>{bookmark.courseTitle}</p>
            <Onward href={bookmark.url}>Continue</Onward>
          </Tile>
        )}
        {state && !bookmark && !assigned && start && (
          <Tile eyebrow="The first lesson" title={start.title}>
            <p>Every example in it runs.</p>
            <Onward href={start.url}>Start the course</Onward>
          </Tile>
        )}
        {state && <Due {...state.due} />}
      </div>
    </>
  );
}

function Due({ cards, isTruncated, isAtLimit, wait }: State["due"]): ReactNode {
  if (cards > 0)
    return (
      <Tile eyebrow="Today" title={`${isTruncated ? "Over " : ""}${plural(cards, "card")} due`}>
        <p>A few minutes now saves rereading.</p>
        <ButtonLink variant="primary" href="/review">
          Review now
        </ButtonLink>
      </Tile>
    );
  return (
    <Tile eyebrow="Today" title={isAtLimit ? "Today's limit is reached" : "Nothing is due"}>
      <p>{wait ?? "Answer a lesson's card to schedule it."}</p>
      <ButtonLink href="/decks">See the decks</ButtonLink>
    </Tile>
  );
}

const Loading = ({ eyebrow }: { eyebrow: string }): ReactNode => (
  <div className={styles.tile}>
    <p className="eyebrow">{eyebrow}</p>
    <Aside>Loading…</Aside>
  </div>
);

const Onward = ({ href, children }: { href: string; children: string }): ReactNode => (
  <ButtonLink variant="primary" href={href}>
    {children} <Icon name="right" />
  </ButtonLink>
);

function Tile({ eyebrow, title, children }: { eyebrow: string; title: string; children: ReactNode }): ReactNode {
  return (
    <section className={styles.tile}>
      <p className="eyebrow">{eyebrow}</p>
      <h2>
        <InlineCode text={title} />
      </h2>
      {children}
    </section>
  );
}
