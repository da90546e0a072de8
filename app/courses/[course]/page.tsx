import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Course, Lesson } from "@/engine/course/model";
import { placementQuestions } from "@/engine/course/placement";
import { minutesToRead } from "@/engine/course/plain-text";
import { companionUrl, lessonUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import styles from "./contents.module.css";
import { Entry, Start, WithProgress } from "./progress";

const exerciseIdsOf = ({ exercises }: Lesson): string[] => exercises.map(({ id }) => id);

export async function generateMetadata(props: RouteProps<"GET /courses/[course]">): Promise<Metadata> {
  const { course } = await load("GET /courses/[course]", props);
  return { title: course.title, description: course.summary || undefined };
}

export default async function ContentsPage(props: RouteProps<"GET /courses/[course]">): Promise<ReactNode> {
  const { course } = await load("GET /courses/[course]", props);
  const [first] = course.lessons;
  return (
    <WithProgress course={course.id}>
      <Page>
        <PageHeading
          eyebrow="Course"
          title={course.title}
          lead={course.summary && <InlineCode text={course.summary} />}
        >
          {first && (
            <Start firstUrl={lessonUrl(course.id, first.slug)} exerciseIds={course.lessons.flatMap(exerciseIdsOf)} />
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
            {first && <Link href={companionUrl(course.id, "finish")}>What you built, and what to drill</Link>}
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
                <LessonEntry key={lesson.file} course={course} lesson={lesson} />
              ))}
            </ol>
          </section>
        ))}
      </Page>
    </WithProgress>
  );
}

function LessonEntry({ course, lesson }: { course: Course; lesson: Lesson }): ReactNode {
  const builtOn = course.lessons.filter(({ slug }) => lesson.requires.includes(slug)).map(({ title }) => title);
  const [problem] = lesson.problems;
  return (
    <Entry number={course.lessons.indexOf(lesson) + 1} exerciseIds={problem ? [] : exerciseIdsOf(lesson)}>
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
    </Entry>
  );
}
