import type { ReactNode } from "react";
import { type Assigned, withLesson } from "@/engine/classes/assigned";
import { isLate, type Mark } from "@/engine/classes/marks";
import { distinctTitle } from "@/engine/course/copies";
import { anchorOf } from "@/engine/course/model";
import { lessonUrl } from "@/engine/urls";
import type { OwnAssignment } from "@/prisma/store/classes/enrolments";
import { CommentView } from "@/ui/classes/comment";
import { When } from "@/ui/classes/when";
import { Aside, Badge, Rows, Section } from "@/ui/kit/blocks";
import { InlineCode } from "@/ui/kit/inline-code";
import { openBackend } from "../backend";
import { KeepFresh } from "./keep-fresh";
import { LessonLink } from "./lesson-link";

const RECENT_COMMENTS = 10;

export async function OwnClass(props: {
  name: string;
  teacher: string;
  assignments: OwnAssignment[];
}): Promise<ReactNode> {
  const { courses, store, viewer } = await openBackend();
  const rows = await Promise.all(
    props.assignments
      .map((terms) => withLesson(courses, terms))
      .map(async (assigned) => ({ assigned, marks: await store.classes.of(viewer.id).marks(assigned) })),
  );
  return (
    <Section title={props.name} lead={`With ${props.teacher}`}>
      {rows.length === 0 ? (
        <Aside>Nothing is assigned yet. The courses are open to you meanwhile.</Aside>
      ) : (
        <Rows label="Assignments">
          {rows.map((row) => (
            <OwnRow key={row.assigned.id} {...row} />
          ))}
        </Rows>
      )}
      {rows.some(({ marks }) => marks.some(({ isBeingGraded }) => isBeingGraded)) && <KeepFresh isGrading />}
    </Section>
  );
}

function OwnRow({ assigned, marks }: { assigned: Assigned<OwnAssignment>; marks: Mark[] }): ReactNode {
  const passed = marks.filter(({ passedMs }) => passedMs !== null).length;
  const isDone = passed === marks.length;
  const withoutExercises = assigned.address ? "To read" : "Not available now";
  return (
    <li>
      <div>
        <LessonLink {...assigned} />
        <Aside>
          <InlineCode text={assigned.courseTitle} /> · Due <When ms={assigned.dueMs} />
          {assigned.isExtended && ", extended for you"}
        </Aside>
      </div>
      <p>
        {marks.some(({ isBeingGraded }) => isBeingGraded) && <Badge tone="info">Being graded</Badge>}{" "}
        {marks.some((mark) => isLate(mark, assigned.dueMs, Date.now())) && (
          <Badge tone="caution">{isDone ? "Late" : "Overdue"}</Badge>
        )}{" "}
        <Badge tone={isDone && passed > 0 ? "good" : undefined}>
          {marks.length > 0 ? `${passed} of ${marks.length} passed` : withoutExercises}
        </Badge>
      </p>
    </li>
  );
}

export async function OwnComments(): Promise<ReactNode> {
  const { courses, store, viewer } = await openBackend();
  const comments = await store.classes.of(viewer.id).comments(undefined, RECENT_COMMENTS);
  const placeOf = ({ courseId, exerciseId }: (typeof comments)[number]): ReactNode => {
    const course = courses.find(({ id }) => id === courseId);
    if (!course) return exerciseId;
    for (const { slug, exercises } of course.lessons) {
      const exercise = exercises.find(({ id }) => id === exerciseId);
      if (exercise)
        return (
          <>
            <LessonLink title={exercise.title} address={lessonUrl(courseId, slug, anchorOf(exercise))} />, in{" "}
            <InlineCode text={distinctTitle(courses, course)} />
          </>
        );
    }
    return exerciseId;
  };
  return (
    comments.length > 0 && (
      <Section title="Latest comments on your answers">
        {comments.map((comment) => (
          <CommentView key={comment.id} comment={comment}>
            <p>On {placeOf(comment)}</p>
          </CommentView>
        ))}
      </Section>
    )
  );
}
