import type { ReactNode } from "react";
import { cardsOfLesson } from "@/engine/course/cards";
import { minutesToRead } from "@/engine/course/plain-text";
import type { ResultOf } from "@/operations/types";
import { InlineCode } from "@/ui/kit/inline-code";
import { PageHeading } from "@/ui/kit/page-frame";
import { ProseView } from "@/ui/lesson/block";
import { LessonFooter } from "@/ui/lesson/lesson-footer";
import { LessonProgress } from "@/ui/lesson/lesson-progress";

type Props = ResultOf<"GET /studio/[course]/preview/[lesson]">["preview"];

/** A draft's lesson, rendered by the components of the learner's page. */
export function Preview({ course, lesson, context }: Props): ReactNode {
  const { courseId } = context;
  const cards = cardsOfLesson({ ...course, id: courseId }, lesson).filter(({ isInDeck }) => isInDeck);
  const at = course.lessons.indexOf(lesson);
  return (
    <>
      <PageHeading
        eyebrow={`${course.title} · Lesson ${at + 1} · ${minutesToRead(lesson)} min`}
        title={lesson.title}
        lead={lesson.summary && <InlineCode text={lesson.summary} />}
      >
        <LessonProgress
          courseId={courseId}
          exercises={lesson.exercises.map(({ id }) => ({ id, passed: false, restartedMs: 0 }))}
          cards={cards.map(({ key }) => ({ key, anchor: "", text: "", isStarted: false }))}
          resumeAt={null}
        />
      </PageHeading>
      <article>
        <ProseView prose={lesson.body} context={context} />
      </article>
      <LessonFooter lesson={lesson} next={course.lessons[at + 1]} context={context} deck={null}>
        {null}
      </LessonFooter>
    </>
  );
}
