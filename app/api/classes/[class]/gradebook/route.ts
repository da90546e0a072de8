import { z } from "zod";
import { answering, attachment, readQuery } from "@/app/api/answer";
import type { ClassProps } from "@/app/classes/[class]/open-class";
import { plainTitle } from "@/engine/classes/assigned";
import { isLate, solutionSeen } from "@/engine/classes/marks";
import { writeSpreadsheet } from "@/engine/decks/text/spreadsheet";
import { name } from "@/engine/input";
import { inPieces } from "@/prisma/store/database/pieces";
import { requireClass } from "../require";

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
const SEEN = { "": "no", "solution seen": "yes", "solution seen after passing": "after passing" };
const BYTE_ORDER_MARK_BYTES = 3;

const yesOrNo = (value: boolean): string => (value ? "yes" : "no");
const inUtc = (ms: number | null): string =>
  ms === null ? "" : new Date(ms).toISOString().slice(0, 19).replace("T", " ");

/** A row for each learner and exercise. */
export const GET = answering(async (request, route: ClassProps) => {
  const { taught, assignments } = await requireClass(route);
  const { assignment } = readQuery(request, z.object({ assignment: name.optional() }));
  const everyone = await taught.learners();
  const parts = [writeSpreadsheet([COLUMNS], ",")];
  for (const assigned of assignments.filter(({ id }) => id === (assignment ?? id))) {
    const dueOf = await taught.results.dueDates(assigned);
    // In pieces, so that a large class does not hold up other requests.
    for await (const learners of inPieces(everyone, 200)) {
      const markOf = await taught.results.marks(
        learners.map(({ id }) => id),
        assigned,
      );
      const rows = learners.flatMap((learner) =>
        assigned.exercises.map((exercise) => {
          const [mark, dueMs] = [markOf(learner.id, exercise.id), dueOf(learner.id)];
          return [
            ...[learner.name, learner.username ?? "", plainTitle(assigned), plainTitle(exercise)],
            mark.passedMs === null && mark.isBeingGraded ? "being graded" : yesOrNo(mark.passedMs !== null),
            ...[
              String(mark.tries),
              String(mark.hints),
              SEEN[solutionSeen(mark)],
              yesOrNo(isLate(mark, dueMs, Date.now())),
            ],
            ...[inUtc(dueMs), inUtc(mark.passedMs), assigned.courseTitle],
          ];
        }),
      );
      parts.push(writeSpreadsheet(rows, ",").subarray(BYTE_ORDER_MARK_BYTES));
    }
  }
  const fileName = `${taught.name.replace(/[\\/:]+/g, " - ")}.csv`;
  return new Response(Buffer.concat(parts), { headers: attachment(fileName, "text/csv; charset=utf-8") });
});
