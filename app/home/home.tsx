"use client";

import type { ReactNode } from "react";
import type { ExampleData } from "@/engine/course/block-data";
import { plural } from "@/engine/plural";
import { courseUrl } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { LocalTime } from "@/ui/classes/local-time";
import { useData } from "@/ui/client/use-data";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import { LoadFailure } from "@/ui/kit/loading";
import { ExampleView } from "@/ui/lesson/example";
import { SolvedMeter } from "@/ui/lesson/solved-meter";
import styles from "./home.module.css";

type State = ResultOf<"GET /api/home">;

interface CourseSummary {
  id: string;
  title: string;
  summary: string;
  lessons: number;
  exercises: number;
  firstUrl: string | undefined;
}

export function Home({ courses, showcase }: { courses: CourseSummary[]; showcase: ExampleData | null }): ReactNode {
  const { data, failure } = useData("GET /api/home", {}, { isOverview: true });
  return (
    <>
      <Introduction course={courses[0]} isNewcomer={data?.isNewcomer ?? true} example={showcase} />
      <LoadFailure failure={failure} />
      {data && !data.isNewcomer && <Today {...data} />}
      <section className={styles.section}>
        <h2>Courses</h2>
        <ul className={styles.tiles}>
          {courses.map((course) => (
            <CourseTile
              key={course.id}
              course={course}
              solved={data?.courses.find(({ id }) => id === course.id)?.solved ?? 0}
            />
          ))}
        </ul>
      </section>
    </>
  );
}

function Introduction({
  course,
  isNewcomer,
  example,
}: {
  course?: CourseSummary;
  isNewcomer: boolean;
  example: ExampleData | null;
}): ReactNode {
  return (
    <div className={styles.hero} data-compact={!isNewcomer || undefined}>
      <div className={styles.pitch}>
        <h1>Learn Ruby metaprogramming by running it.</h1>
        <p>
          Eigenclass is a course with flashcards. Real Ruby runs in the page, so you can change every example and have
          every answer checked. Spaced repetition keeps it learned.
        </p>
        {isNewcomer && course?.firstUrl && (
          <div>
            <ButtonLink variant="primary" href={course.firstUrl}>
              Start the course <Icon name="right" />
            </ButtonLink>
            <ButtonLink href={courseUrl(course.id)}>See the contents</ButtonLink>
          </div>
        )}
      </div>
      {isNewcomer && course && example && (
        <div className={styles.showcase}>
          <ExampleView {...example} />
          <p>This is live. Change something, and run it.</p>
        </div>
      )}
    </div>
  );
}

function Today({ bookmark, assigned, due: { cards: due, isTruncated, isAtLimit, wait } }: State): ReactNode {
  const idleTitle = isAtLimit ? "Today's limit is reached" : "Nothing is due";
  const idleText = wait ?? "Answer a card in a lesson to start its schedule.";
  return (
    <div className={styles.tiles}>
      {assigned?.url && (
        <Tile eyebrow="Assigned" title={assigned.title}>
          <p>
            {assigned.courseTitle} · Due <LocalTime ms={assigned.dueMs} />
          </p>
          <ButtonLink variant="primary" href={assigned.url}>
            Open the lesson <Icon name="right" />
          </ButtonLink>
        </Tile>
      )}
      {bookmark && (
        <Tile eyebrow="Where you left off" title={bookmark.title}>
          <p>{bookmark.courseTitle}</p>
          <ButtonLink variant="primary" href={bookmark.url}>
            Continue <Icon name="right" />
          </ButtonLink>
        </Tile>
      )}
      <Tile eyebrow="Today" title={due > 0 ? `${isTruncated ? "Over " : ""}${plural(due, "card")} due` : idleTitle}>
        <p>{due > 0 ? "A few minutes now saves rereading later." : idleText}</p>
        {due > 0 ? (
          <ButtonLink variant="primary" href="/review">
            Review now
          </ButtonLink>
        ) : (
          <ButtonLink href="/decks">See the decks</ButtonLink>
        )}
      </Tile>
    </div>
  );
}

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

function CourseTile({ course, solved }: { course: CourseSummary; solved: number }): ReactNode {
  return (
    <li className={styles.tile}>
      <p className="eyebrow">{plural(course.lessons, "lesson")}</p>
      <h3>
        <Link href={courseUrl(course.id)}>{course.title}</Link>
      </h3>
      <p>
        <InlineCode text={course.summary} />
      </p>
      <SolvedMeter solved={solved} total={course.exercises} />
    </li>
  );
}
