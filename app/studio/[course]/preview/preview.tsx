import type { ReactNode } from "react";
import { openBackend } from "@/app/backend";
import { cardsOfLesson } from "@/engine/course/cards";
import type { Lesson } from "@/engine/course/model";
import { minutesToRead } from "@/engine/course/plain-text";
import { previewIdOf } from "@/engine/course/preview-id";
import { proofKey } from "@/engine/studio/proof-key";
import { InlineCode } from "@/ui/kit/inline-code";
import { PageHeading } from "@/ui/kit/page-frame";
import { Ending } from "@/ui/lesson/ending";
import { LessonProgress } from "@/ui/lesson/lesson-progress";
import { type LessonContext, ProseView, plainContext } from "@/ui/lesson/prose";
import type { ShownDraft } from "../open-draft";

/** A draft's lesson, drawn by the components of the learner's page. */
export async function Preview({
  draft: { course, tree },
  lesson,
}: {
  draft: ShownDraft;
  lesson: Lesson;
}): Promise<ReactNode> {
  const { library, viewer } = await openBackend();
  const courseId = previewIdOf(course.id);
  const context: LessonContext = {
    ...plainContext(courseId),
    preview: {
      keyOf: proofKey,
      objects: (example) => library.workshop.checker.objects(example, `preview ${viewer.id}`),
      files: tree,
    },
  };
  const cards = cardsOfLesson({ ...course, id: courseId }, lesson).filter(({ isInDeck }) => isInDeck);
  const at = course.lessons.indexOf(lesson);
  return (
    <>
      <PageHeading
        above={`${course.title} · Lesson ${at + 1} · ${minutesToRead(lesson)} min`}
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
      <Ending lesson={lesson} next={course.lessons[at + 1]} context={context} deck={null}>
        {null}
      </Ending>
    </>
  );
}
