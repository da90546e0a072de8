import type { ReactNode } from "react";
import { type AssignedLesson, distinctLessonTitle, plainTitle } from "@/engine/classes/assigned";
import { distinctTitle } from "@/engine/course/copies";
import { plural } from "@/engine/plural";
import type { ResultOf } from "@/operations/types";
import { ActionButton, type Field } from "@/ui/actions/actions";
import { DateTime } from "@/ui/classes/date-time";
import { viewerZone } from "@/ui/client/load";
import { Actions, Aside, Rows, Section } from "@/ui/kit/blocks";
import { Checkbox } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import { LessonLink } from "../lesson-link";
import { DueField } from "./due-field";
import { LessonPicker } from "./lesson-picker";
import { wallClock } from "./wall-clock";

type ClassData = ResultOf<"GET /classes/[class]">;

function describe({ url, exercises, showsSolutions, dueMs }: AssignedLesson): string {
  if (!url) return "not published now";
  if (exercises.length === 0) return "reading only";
  const solutions = showsSolutions || dueMs <= Date.now() ? "open" : "closed until then";
  return `${plural(exercises.length, "exercise")} · solutions ${solutions}`;
}

const MAX_LISTED_EXTENSIONS = 10;

function LostExtensions({ extensions }: Pick<ClassData, "extensions">): ReactNode {
  const others = extensions.length - MAX_LISTED_EXTENSIONS;
  return (
    <div>
      <p>
        <strong>{plural(extensions.length, "extension")} will be deleted for good:</strong>
      </p>
      <ul>
        {extensions.slice(0, MAX_LISTED_EXTENSIONS).map(({ learner, dueMs }, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two learners may share a name
          <li key={at}>
            <bdi>{learner}</bdi>, until <DateTime ms={dueMs} />
          </li>
        ))}
        {others > 0 && <li>and {others} more</li>}
      </ul>
    </div>
  );
}

export async function Assignments({ classId, courses, assignments, extensions }: ClassData): Promise<ReactNode> {
  const zone = await viewerZone();
  const target = { route: "POST /api/classes/[class]", params: { class: classId } } as const;
  const termFields = (field: Field<"dueMs" | "showsSolutions">, due: string, showsSolutions: boolean): ReactNode => (
    <>
      <DueField name={field("dueMs")} initial={due} zone={zone} />
      <Checkbox
        label="Show solutions before the due date"
        hint="After it, they always show."
        name={field("showsSolutions")}
        defaultChecked={showsSolutions}
      />
    </>
  );
  const choices = courses
    .map((course) => ({
      id: course.id,
      title: distinctTitle(courses, course),
      lessons: course.lessons
        .map((lesson, at) => [lesson.id, `${at + 1}. ${plainTitle(lesson)}`] as const)
        .filter(([lessonId]) => !assignments.some((one) => one.courseId === course.id && one.lessonId === lessonId)),
    }))
    .filter(({ lessons }) => lessons.length > 0);

  return (
    <Section
      title="Assignments"
      lead={assignments.length === 0 && "Assign a lesson, and its exercises appear in the gradebook."}
    >
      {assignments.length > 0 && (
        <Rows label="Assigned lessons">
          {assignments.map((assigned) => {
            const { id, courseId, lessonId, dueMs, showsSolutions } = assigned;
            const extended = extensions.filter(({ assignmentId }) => assignmentId === id);
            const common = {
              ...target,
              itemName: plainTitle({ title: distinctLessonTitle(assignments, assigned) }),
              variant: "quiet",
            } as const;
            return (
              <li key={id}>
                <div>
                  <LessonLink {...assigned} />
                  <Aside>
                    <InlineCode text={assigned.courseTitle} /> · due <DateTime ms={dueMs} /> · {describe(assigned)}
                    {extended.length > 0 && ` · ${plural(extended.length, "extension")}`}
                  </Aside>
                </div>
                <div>
                  <ActionButton
                    {...common}
                    body={{
                      kind: "assign",
                      courseId,
                      lessonId,
                      showsSolutions: false,
                      base: { dueMs, showsSolutions },
                    }}
                    label="Change"
                    title={common.itemName}
                    verb="Save"
                  >
                    {(field) => termFields(field, wallClock(dueMs, zone), showsSolutions)}
                  </ActionButton>
                  <ActionButton
                    {...common}
                    body={{ kind: "unassign", assignmentId: id, base: { extensions: extended.length } }}
                    title="Remove this assignment?"
                    verb="Remove"
                  >
                    <p>
                      “{common.itemName}” leaves the gradebook. The learners' answers are kept, and come back if you
                      assign it again.
                    </p>
                    {extended.length > 0 && <LostExtensions extensions={extended} />}
                  </ActionButton>
                </div>
              </li>
            );
          })}
        </Rows>
      )}
      {choices.length > 0 && (
        <Actions>
          <ActionButton
            {...target}
            body={{ kind: "assign", showsSolutions: false, base: null }}
            label="Assign a lesson"
            verb="Assign"
            variant="primary"
          >
            {(field) => (
              <>
                <LessonPicker courseField={field("courseId")} lessonField={field("lessonId")} courses={choices} />
                {termFields(field, wallClock(Date.now(), zone, 7).replace(/T.*/, "T23:59"), false)}
              </>
            )}
          </ActionButton>
        </Actions>
      )}
    </Section>
  );
}
