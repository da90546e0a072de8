import type { Course, Problem } from "@/engine/course/model";
import { proseText } from "@/engine/course/plain-text";
import { abbreviate } from "@/engine/grading/verdict";
import { plural } from "@/engine/plural";
import { courseCardKey } from "@/engine/review/card-keys";
import { inBatches } from "../database/batches";
import type { Database } from "../database/connection";

/** Something with an id, under which people have progress. */
export interface AtStake {
  /** Its kind and its id. */
  key: string;
  kind: "lesson" | "exercise" | "card";
  id: string;
  title: string;
  learners: number;
  classes: number;
}

type Named = Pick<AtStake, "kind" | "id" | "title">;

const namedIn = ({ lessons }: Course): Named[] =>
  lessons.flatMap(({ id, title, exercises, cards }): Named[] => [
    { kind: "lesson", id, title },
    ...exercises.map(({ id, title }) => ({ kind: "exercise" as const, id, title })),
    ...cards.map(({ id, front }) => ({
      kind: "card" as const,
      id,
      title: abbreviate(proseText(front).split("\n")[0] ?? ""),
    })),
  ]);

const keyOf = ({ kind, id }: Named): string => `${kind}:${id}`;

/** What `before` has and `after` lacks, if anybody has progress on it or it is assigned. */
export async function findAtStake(db: Database, courseId: string, before: Course, after: Course): Promise<AtStake[]> {
  const kept = new Set(namedIn(after).map(keyOf));
  const found: AtStake[] = [];
  for await (const removed of inBatches(namedIn(before).filter((named) => !kept.has(keyOf(named))))) {
    const ids = { in: removed.map(({ id }) => id) };
    const keys = { in: removed.map(({ id }) => courseCardKey(courseId, id)) };
    const where = { courseId, exerciseId: ids };
    const worked = [
      ...(await db.attempt.groupBy({ by: ["exerciseId", "userId"], where })),
      ...(await db.draft.groupBy({ by: ["exerciseId", "userId"], where })),
      ...(await db.help.groupBy({ by: ["exerciseId", "userId"], where })),
    ];
    const studied = await db.card.groupBy({ by: ["key", "userId"], where: { key: keys, isJoined: true } });
    const read = await db.readingPosition.groupBy({ by: ["lessonId", "userId"], where: { courseId, lessonId: ids } });
    const assigned = await db.assignment.findMany({ where: { courseId, lessonId: ids }, select: { lessonId: true } });

    for (const named of removed) {
      const { kind, id } = named;
      const cardKey = courseCardKey(courseId, id);
      const rows =
        kind === "lesson"
          ? read.filter(({ lessonId }) => lessonId === id)
          : [...worked.filter(({ exerciseId }) => exerciseId === id), ...studied.filter(({ key }) => key === cardKey)];
      const learners = new Set(rows.map(({ userId }) => userId)).size;
      const classes = kind === "lesson" ? assigned.filter(({ lessonId }) => lessonId === id).length : 0;
      if (learners + classes > 0) found.push({ ...named, key: keyOf(named), learners, classes });
    }
  }
  return found;
}

/** Warns of each exercise and card that is new in `after`, and would start with progress from an earlier version. */
export async function findReusedIds(db: Database, courseId: string, before: Course, after: Course): Promise<Problem[]> {
  const added = await findAtStake(db, courseId, after, before);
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
