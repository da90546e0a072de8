import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Course, Lesson } from "@/engine/course/model";
import { placementQuestions } from "@/engine/course/placement";
import { minutesToRead } from "@/engine/course/plain-text";
import { tally } from "@/engine/progress/course-progress";
import { companionUrl, lessonUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { SolvedMeter } from "@/ui/lesson/solved-meter";
import styles from "./contents.module.css";

export async function generateMetadata(props: RouteProps<"GET /courses/[course]">): Promise<Metadata> {
  return { title: (await load("GET /courses/[course]", props)).course.title };
}

export default async function ContentsPage(props: RouteProps<"GET /courses/[course]">): Promise<ReactNode> {
  const { course, passed, bookmark } = await load("GET /courses/[course]", props);
  const [first] = course.lessons;
  return (
    <Page>
      <PageHeading eyebrow="Course" title={course.title} lead={course.summary && <InlineCode text={course.summary} />}>
        {first && (
          <p className={styles.start}>
            <ButtonLink variant="primary" href={bookmark?.url ?? lessonUrl(course.id, first.slug)}>
              {bookmark ? "Continue where you left off" : "Start the first lesson"} <Icon name="right" />
            </ButtonLink>
            <SolvedMeter {...tally(course.lessons, passed)} />
          </p>
        )}
        <nav aria-label="About this course" className={styles.companions}>
          {placementQuestions(course).length > 0 && (
            <Link href={companionUrl(course.id, "placement")}>Know some of it? Find where to start</Link>
          )}
          {course.lessons.some(({ terms }) => terms.length > 0) && (
            <Link href={companionUrl(course.id, "glossary")}>Glossary</Link>
          )}
          {course.lessons.some(({ changes }) => changes.length > 0) && (
            <Link href={companionUrl(course.id, "old-advice")}>Advice that is no longer true</Link>
          )}
        </nav>
      </PageHeading>
      {!first && (
        <Notice title="No lessons yet">
          Add a file such as 01-first-lesson.mdx to the course's folder, then reload this page.
        </Notice>
      )}
      {course.parts.map(({ title, lessons }) => (
        <section key={lessons[0]?.file} className={styles.part}>
          {title && <h2>{title}</h2>}
          <ol>
            {lessons.map((lesson) => (
              <Entry key={lesson.file} course={course} lesson={lesson} passed={passed} />
            ))}
          </ol>
        </section>
      ))}
    </Page>
  );
}

function Entry({ course, lesson, passed }: { course: Course; lesson: Lesson; passed: Set<string> }): ReactNode {
  const { solved, total } = tally([lesson], passed);
  const isDone = total > 0 && solved === total;
  const builtOn = course.lessons.filter(({ slug }) => lesson.requires.includes(slug)).map(({ title }) => title);
  const [problem] = lesson.problems;
  return (
    <li className={styles.entry} data-done={isDone || undefined}>
      <span className={styles.number}>{isDone ? <Icon name="check" /> : course.lessons.indexOf(lesson) + 1}</span>
      <div>
        <Link href={lessonUrl(course.id, lesson.slug)}>
          <InlineCode text={lesson.title} />
        </Link>
        {lesson.summary && (
          <p>
            <InlineCode text={lesson.summary} />
          </p>
        )}
        <p className={styles.facts}>
          {minutesToRead(lesson)} min
          {builtOn.length > 0 && <InlineCode text={` · Builds on ${builtOn.join("; ")}`} />}
        </p>
        {problem && (
          <p className={styles.broken}>
            This lesson has a problem at {problem.file}:{problem.line}.
          </p>
        )}
      </div>
      {total > 0 && !problem && <span className={styles.tally}>{`${solved} of ${total} solved`}</span>}
    </li>
  );
}
