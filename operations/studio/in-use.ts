import type { Course, Problem } from "@/engine/course/model";
import { proseText } from "@/engine/course/plain-text";
import { abbreviate } from "@/engine/grading/describe";
import { plural } from "@/engine/plural";
import type { CourseItem } from "@/prisma/store/studio/usage";
import type { DraftContext } from "./read-draft";

function itemsOf({ lessons }: Course) {
  const item = (kind: CourseItem["kind"], id: string, title: string) => ({ key: `${kind}:${id}`, kind, id, title });
  return lessons.flatMap(({ id, title, exercises, cards }) => [
    item("lesson", id, title),
    ...exercises.map(({ id, title }) => item("exercise", id, title)),
    ...cards.map(({ id, front }) => item("card", id, abbreviate(proseText(front).split("\n")[0] ?? ""))),
  ]);
}

/** The lessons, exercises and cards that `before` has and `after` lacks, if they have progress or are assigned. */
export async function findRemovedInUse({ studio, courseId }: DraftContext, before: Course, after: Course) {
  const remaining = new Set(itemsOf(after).map(({ key }) => key));
  const removed = itemsOf(before).filter(({ key }) => !remaining.has(key));
  return (await studio.countUsage(courseId, removed)).filter(({ learners, classes }) => learners + classes > 0);
}

/** Warns of each exercise and card that is new in `after`, and would start with progress from an earlier version. */
export async function findReusedIds(context: DraftContext, before: Course, after: Course): Promise<Problem[]> {
  const added = await findRemovedInUse(context, after, before);
  const learnersById = new Map(added.flatMap(({ kind, id, learners }) => (kind === "lesson" ? [] : [[id, learners]])));
  return after.lessons.flatMap(({ file, exercises, cards }) =>
    [...exercises, ...cards].flatMap(({ id, line }) => {
      const learners = learnersById.get(id);
      if (!learners) return [];
      const message = `The id \`${id}\` was used before, and the progress of ${plural(learners, "learner")} on it will count again. If this is something new, give it another id.`;
      return [{ file, line, message }];
    }),
  );
}
