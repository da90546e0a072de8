import type { ReactNode } from "react";
import { distinctTitle } from "@/engine/course/copies";
import type { Course } from "@/engine/course/model";
import { plural } from "@/engine/plural";
import type { Tally } from "@/engine/progress/course-progress";
import { describeWait } from "@/engine/review/queue";
import { courseUrl, lessonUrl } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { DateTime } from "@/ui/classes/date-time";
import { load } from "@/ui/client/load";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Page } from "@/ui/kit/page-frame";
import { ProblemList } from "@/ui/kit/problem-list";
import { BlockView } from "@/ui/lesson/block";
import { SolvedMeter } from "@/ui/lesson/solved-meter";
import styles from "./home.module.css";

type Home = ResultOf<"GET /">;

/** The lesson whose first example greets a visitor. It comes from the course, so it is proved like any other. */
const SHOWCASE_LESSON = "singleton-methods";

export default async function HomePage(): Promise<ReactNode> {
  const { courses, unserved, tallies, today, context } = await load("GET /");
  return (
    <Page wide>
      <Introduction course={courses[0]} isNewcomer={!today} context={context} />
      {today && <Today courses={courses} {...today} />}
      <section className={styles.section}>
        <h2>Courses</h2>
        <ul className={styles.tiles}>
          {courses.map((course, position) => (
            <CourseTile
              key={course.id}
              course={course}
              title={distinctTitle(courses, course)}
              tally={tallies[position]}
            />
          ))}
        </ul>
      </section>
      {unserved.map(({ folder, problems }) => (
        <section key={folder} className={styles.section}>
          <h2>A course could not be served</h2>
          <p>
            Fix it in <code>{folder}</code>, then reload this page.
          </p>
          <ProblemList problems={problems} />
        </section>
      ))}
    </Page>
  );
}

function Introduction({
  course,
  isNewcomer,
  context,
}: { course?: Course; isNewcomer: boolean } & Pick<Home, "context">): ReactNode {
  const first = course?.lessons[0];
  const example = course?.lessons.find(({ slug }) => slug === SHOWCASE_LESSON)?.examples[0];
  return (
    <div className={styles.hero} data-compact={!isNewcomer || undefined}>
      <div className={styles.pitch}>
        <h1>Learn Ruby metaprogramming by running it.</h1>
        <p>
          Eigenclass is a course with flashcards. Real Ruby runs in the page, so you can change every example and have
          every answer checked. Spaced repetition keeps it learned.
        </p>
        {isNewcomer && course && first && (
          <div>
            <ButtonLink variant="primary" href={lessonUrl(course.id, first.slug)}>
              Start the course <Icon name="right" />
            </ButtonLink>
            <ButtonLink href={courseUrl(course.id)}>See the contents</ButtonLink>
          </div>
        )}
      </div>
      {isNewcomer && course && example && (
        <div className={styles.showcase}>
          <BlockView block={example} context={context} />
          <p>This is live. Change something, and run it.</p>
        </div>
      )}
    </div>
  );
}

function Today({
  bookmark,
  courses,
  assigned,
  queue,
  isTruncated,
  day,
}: NonNullable<Home["today"]> & Pick<Home, "courses">): ReactNode {
  const due = queue.cards.length;
  const idleTitle = queue.held.has("review") ? "Today's limit is reached" : "Nothing is due";
  const idleText = describeWait(queue, day) ?? "Answer a card in a lesson to start its schedule.";
  return (
    <div className={styles.tiles}>
      {assigned?.url && (
        <Tile eyebrow="Assigned" title={assigned.title}>
          <p>
            {assigned.courseTitle} · Due <DateTime ms={assigned.dueMs} />
          </p>
          <ButtonLink variant="primary" href={assigned.url}>
            Open the lesson <Icon name="right" />
          </ButtonLink>
        </Tile>
      )}
      {bookmark && (
        <Tile eyebrow="Where you left off" title={bookmark.lesson.title}>
          <p>{distinctTitle(courses, bookmark.course)}</p>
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

function CourseTile({ course, title, tally }: { course: Course; title: string; tally?: Tally }): ReactNode {
  return (
    <li className={styles.tile}>
      <p className="eyebrow">{plural(course.lessons.length, "lesson")}</p>
      <h3>
        <Link href={courseUrl(course.id)}>{title}</Link>
      </h3>
      <p>
        <InlineCode text={course.summary} />
      </p>
      {tally && <SolvedMeter {...tally} />}
    </li>
  );
}
