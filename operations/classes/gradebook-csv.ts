import { concatBytes } from "@/engine/bytes";
import { type AssignedLesson, plainTitle } from "@/engine/classes/assigned";
import { isLate, solutionSeen } from "@/engine/classes/marks";
import { writeSpreadsheet } from "@/engine/decks/text/spreadsheet";
import type { TaughtClass } from "@/prisma/store/classes/taught-class";
import { inBatches } from "@/prisma/store/database/batches";

const COLUMNS = [
  "Name",
  "Username",
  "Lesson",
  "Exercise",
  "Passed",
  "Tries",
  "Hints",
  "Solution seen",
  "Late",
  "Due (UTC)",
  "Passed at (UTC)",
  "Course",
];
const SOLUTION_SEEN = { "": "no", "solution seen": "yes", "solution seen after passing": "after passing" };
const BYTE_ORDER_MARK_BYTES = 3;

const yesOrNo = (value: boolean): string => (value ? "yes" : "no");
const inUtc = (ms: number | null): string =>
  ms === null ? "" : new Date(ms).toISOString().slice(0, 19).replace("T", " ");

/** A row for each learner and exercise. */
export async function gradebookCsv(taught: TaughtClass, assignments: AssignedLesson[]): Promise<Uint8Array> {
  const everyone = await taught.learners();
  const parts = [writeSpreadsheet([COLUMNS], ",")];
  for (const assigned of assignments) {
    const dueOf = await taught.results.dueDates(assigned);
    // In batches, so that a large class does not block other requests.
    for await (const learners of inBatches(everyone, 200)) {
      const markOf = await taught.results.marks(
        learners.map(({ id }) => id),
        assigned,
      );
      const rows = learners.flatMap((learner) =>
        assigned.exercises.map((exercise) => {
          const mark = markOf(learner.id, exercise.id);
          const dueMs = dueOf(learner.id);
          return [
            learner.name,
            learner.username ?? "",
            plainTitle(assigned),
            plainTitle(exercise),
            mark.passedMs === null && mark.isBeingGraded ? "being graded" : yesOrNo(mark.passedMs !== null),
            String(mark.tries),
            String(mark.hints),
            SOLUTION_SEEN[solutionSeen(mark)],
            yesOrNo(isLate(mark, dueMs, Date.now())),
            inUtc(dueMs),
            inUtc(mark.passedMs),
            assigned.courseTitle,
          ];
        }),
      );
      parts.push(writeSpreadsheet(rows, ",").subarray(BYTE_ORDER_MARK_BYTES));
    }
  }
  return concatBytes(parts);
}
