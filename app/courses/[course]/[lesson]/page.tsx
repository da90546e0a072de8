import type { Metadata } from "next";
import type { ReactNode } from "react";
import { plainTitle } from "@/engine/classes/assigned";
import { cardsOfLesson } from "@/engine/course/cards";
import { anchorOf, anchorsOf, type Course, type Lesson } from "@/engine/course/model";
import { minutesToRead, proseText } from "@/engine/course/plain-text";
import { companionUrl, courseUrl, lessonUrl, reviewUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { ProblemList } from "@/ui/kit/problem-list";
import { ProseView } from "@/ui/lesson/block";
import styles from "@/ui/lesson/lesson.module.css";
import { LessonFooter } from "@/ui/lesson/lesson-footer";
import { DeckReport, LessonProgress } from "@/ui/lesson/lesson-progress";
import { Outline } from "./outline";
import { StartOver } from "./start-over";
import { StateNotices, WithState } from "./with-state";

export async function generateMetadata(props: RouteProps<"GET /courses/[course]/[lesson]">): Promise<Metadata> {
  const { lesson } = await load("GET /courses/[course]/[lesson]", props);
  return { title: plainTitle(lesson), description: lesson.summary };
}

export default async function LessonPage(props: RouteProps<"GET /courses/[course]/[lesson]">): Promise<ReactNode> {
  const { course, lesson, body, recap } = await load("GET /courses/[course]/[lesson]", props);
  const courseLink = <Link href={courseUrl(course.id)}>{course.title}</Link>;
  if (lesson.problems.length > 0) {
    return (
      <Page>
        <PageHeading
          eyebrow={courseLink}
          title={lesson.title}
          lead="This lesson cannot be shown until its file is fixed. Save it, then reload this page. The other lessons still work."
        />
        <ProblemList problems={lesson.problems} />
        <Neighbours course={course} lesson={lesson} />
      </Page>
    );
  }

  const cards = cardsOfLesson(course, lesson)
    .filter(({ isInDeck }) => isInDeck)
    .map(({ key, content }) => ({
      key,
      anchor: anchorOf(content),
      text: content.kind === "card" ? (proseText(content.front).split("\n")[0] ?? "") : content.title,
    }));
  const anchors = anchorsOf(lesson);
  const exerciseIds = lesson.exercises.map(({ id }) => id);

  return (
    <WithState key={`${course.id}/${lesson.id}`} course={course.id} lesson={lesson.slug}>
      <Page>
        <PageHeading
          eyebrow={
            <>
              {courseLink} · Lesson {course.lessons.indexOf(lesson) + 1} · {minutesToRead(lesson)} min
            </>
          }
          title={lesson.title}
          lead={lesson.summary && <InlineCode text={lesson.summary} />}
        >
          <LessonProgress exerciseIds={exerciseIds} cards={cards} anchors={anchors} />
          <StateNotices />
        </PageHeading>
        <Outline headings={lesson.headings.filter(({ depth }) => depth === 2)} anchors={anchors} lessonId={lesson.id} />
        <article>
          <ProseView prose={body} />
        </article>
        <LessonFooter
          lesson={lesson}
          next={course.lessons[course.lessons.indexOf(lesson) + 1]}
          courseId={course.id}
          recap={recap}
          deck={<DeckReport cards={cards} studyUrl={reviewUrl({ deck: course.id, lesson: lesson.id })} />}
        >
          <StartOver courseId={course.id} lessonId={lesson.id} exerciseIds={exerciseIds} />
        </LessonFooter>
        <Neighbours course={course} lesson={lesson} />
      </Page>
    </WithState>
  );
}

function Neighbours({ course, lesson }: { course: Course; lesson: Lesson }): ReactNode {
  const at = course.lessons.indexOf(lesson);
  const link = (label: string, rel: string, other: Lesson | undefined): ReactNode => (
    <Link rel={other && rel} href={other ? lessonUrl(course.id, other.slug) : courseUrl(course.id)}>
      <span className="eyebrow">{other ? label : "Contents"}</span>{" "}
      <span>
        <InlineCode text={(other ?? course).title} />
      </span>
    </Link>
  );
  return (
    <nav aria-label="Lessons" className={styles.neighbours}>
      {link("Previous", "prev", course.lessons[at - 1])}
      {at + 1 < course.lessons.length ? (
        link("Next", "next", course.lessons[at + 1])
      ) : (
        <Link href={companionUrl(course.id, "finish")}>
          <span className="eyebrow">Finish</span> <span>What you built</span>
        </Link>
      )}
    </nav>
  );
}
