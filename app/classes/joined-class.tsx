import type { ReactNode } from "react";
import { isLate } from "@/engine/classes/marks";
import { presentComment } from "@/engine/classes/present";
import { distinctTitle } from "@/engine/course/copies";
import { anchorOf } from "@/engine/course/model";
import { lessonUrl } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { CommentView } from "@/ui/classes/comment";
import { DateTime } from "@/ui/classes/date-time";
import { viewerZone } from "@/ui/client/load";
import { Aside, Badge, Rows, Section } from "@/ui/kit/blocks";
import { InlineCode } from "@/ui/kit/inline-code";
import { AutoRefresh } from "./auto-refresh";
import { LessonLink } from "./lesson-link";

export type Classes = NonNullable<ResultOf<"GET /classes">>;
type Joined = Classes["joined"][number];

export function JoinedClass({ name, teacher, rows }: Joined): ReactNode {
  return (
    <Section title={name} lead={`With ${teacher}`}>
      {rows.length === 0 ? (
        <Aside>Nothing is assigned yet. The courses are open to you meanwhile.</Aside>
      ) : (
        <Rows label="Assignments">
          {rows.map((row) => (
            <AssignmentRow key={row.assigned.id} {...row} />
          ))}
        </Rows>
      )}
      {rows.some(({ marks }) => marks.some(({ isBeingGraded }) => isBeingGraded)) && <AutoRefresh isGrading />}
    </Section>
  );
}

function AssignmentRow({ assigned, marks }: Joined["rows"][number]): ReactNode {
  const passed = marks.filter(({ passedMs }) => passedMs !== null).length;
  const isDone = passed === marks.length;
  const withoutExercises = assigned.url ? "To read" : "Not available now";
  return (
    <li>
      <div>
        <LessonLink {...assigned} />
        <Aside>
          <InlineCode text={assigned.courseTitle} /> · Due <DateTime ms={assigned.dueMs} />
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

export async function RecentComments({ courses, comments }: Pick<Classes, "courses" | "comments">): Promise<ReactNode> {
  const zone = await viewerZone();
  const exerciseLink = ({ courseId, exerciseId }: (typeof comments)[number]): ReactNode => {
    const course = courses.find(({ id }) => id === courseId);
    const lesson = course?.lessons.find(({ exercises }) => exercises.some(({ id }) => id === exerciseId));
    const exercise = lesson?.exercises.find(({ id }) => id === exerciseId);
    if (!course || !lesson || !exercise) return exerciseId;
    return (
      <>
        <LessonLink title={exercise.title} url={lessonUrl(courseId, lesson.slug, anchorOf(exercise))} />, in{" "}
        <InlineCode text={distinctTitle(courses, course)} />
      </>
    );
  };
  return (
    comments.length > 0 && (
      <Section title="Latest comments on your answers">
        {comments.map((comment) => (
          <CommentView key={comment.id} comment={presentComment(comment)} zone={zone}>
            <p>On {exerciseLink(comment)}</p>
          </CommentView>
        ))}
      </Section>
    )
  );
}
