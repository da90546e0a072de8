import type { ReactNode } from "react";
import { cardsOfLesson } from "@/engine/course/cards";
import { minutesToRead } from "@/engine/course/plain-text";
import type { ResultOf } from "@/operations/types";
import { InlineCode } from "@/ui/kit/inline-code";
import { PageHeading } from "@/ui/kit/page-frame";
import { ProseView } from "@/ui/lesson/block";
import { LessonProvider } from "@/ui/lesson/lesson-context";
import { LessonFooter } from "@/ui/lesson/lesson-footer";
import { LessonProgress } from "@/ui/lesson/lesson-progress";

type Props = ResultOf<"GET /studio/[course]/preview/[lesson]">["preview"];

const NOT_IN_CLASS = { isInClass: false };

/** A draft's lesson, rendered by the components of the learner's page. */
export function Preview({ course, lesson, courseId, body, recap }: Props): ReactNode {
  const cards = cardsOfLesson({ ...course, id: courseId }, lesson).filter(({ isInDeck }) => isInDeck);
  const at = course.lessons.indexOf(lesson);
  return (
    <LessonProvider courseId={courseId} data={NOT_IN_CLASS}>
      <PageHeading
        eyebrow={`${course.title} · Lesson ${at + 1} · ${minutesToRead(lesson)} min`}
        title={lesson.title}
        lead={lesson.summary && <InlineCode text={lesson.summary} />}
      >
        <LessonProgress
          exerciseIds={lesson.exercises.map(({ id }) => id)}
          cards={cards.map(({ key }) => ({ key, anchor: "", text: "" }))}
          anchors={[]}
        />
      </PageHeading>
      <article>
        <ProseView prose={body} />
      </article>
      <LessonFooter lesson={lesson} next={course.lessons[at + 1]} courseId={courseId} recap={recap} deck={null}>
        {null}
      </LessonFooter>
    </LessonProvider>
  );
}
