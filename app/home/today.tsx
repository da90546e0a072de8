import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { practiceUrl } from "@/engine/practice/url";
import type { ResultOf } from "@/operations/types";
import { LocalTime } from "@/ui/classes/local-time";
import { Aside } from "@/ui/kit/blocks";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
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
  const { assigned, bookmark, onward } = state ?? {};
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
        {onward && (
          <Tile eyebrow={onward.kind === "finish" ? "Finished" : "Up next"} title={onward.title}>
            <p>
              {bookmark ? (
                <>
                  {onward.kind === "finish" ? "You last read " : "You finished "}
                  <Link href={bookmark.url}>
                    <InlineCode text={bookmark.title} />
                  </Link>
                  .
                </>
              ) : (
                "Every exercise is solved."
              )}
            </p>
            <Onward href={onward.url}>{onward.kind === "finish" ? "See what you built" : "Continue"}</Onward>
          </Tile>
        )}
        {bookmark && !onward && (
          <Tile eyebrow="Where you left off" title={bookmark.title}>
            <p>{bookmark.courseTitle}</p>
            <Onward href={bookmark.url}>Continue</Onward>
          </Tile>
        )}
        {state && !bookmark && !onward && !assigned && start && (
          <Tile eyebrow="The first lesson" title={start.title}>
            <p>Every example in it runs.</p>
            <Onward href={start.url}>Start the course</Onward>
          </Tile>
        )}
        {state && <Due {...state.due} />}
      </div>
      <Practice overview={state?.practice} />
    </>
  );
}

/** It names no topic, since a set is about finding the technique. Only its sentence waits for the state. */
function Practice({ overview }: { overview: State["practice"] | undefined }): ReactNode {
  const { canPractise, weakTopics = 0 } = overview ?? {};
  const text = !canPractise
    ? "Try a few exercises in a lesson, and a mixed set can be drawn from them."
    : weakTopics > 0
      ? `${plural(weakTopics, "topic")} gave you trouble. A mixed set takes about ten minutes.`
      : "No topic stands out as weak. A mixed set takes about ten minutes.";
  return (
    <section className={styles.practice}>
      <div>
        <h2>Practice where it is needed</h2>
        <p>{overview && text}</p>
      </div>
      <ButtonLink href={practiceUrl()}>Practise now</ButtonLink>
    </section>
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
