import type { Lesson, Problem } from "../course/model";

/** Rewords advice about files as advice about the studio's buttons. Each left side must match ../course/read. */
const ADVICE: [inFiles: string, inStudio: string][] = [
  ["Add a file such as 01-first-lesson.mdx.", "Press “Add a lesson” on the course's page."],
  [
    "If it belongs to the course, name it",
    "Remove it on the course's page, or replace the draft from a ZIP in which it is",
  ],
  ["Rename one of the files.", "Rename or remove one of the two lessons on the course's page."],
  [
    "is not in the course's folder. Put it there, or correct its name.",
    "is not in the course. Press “Picture” to upload it, or correct its name.",
  ],
  [
    "A picture must be a file in the course. Save it beside the lesson, and name it by its path from there.",
    "A picture must be part of the course. Press “Picture” to upload it.",
  ],
];

function reword(original: string, lessons: Lesson[]): string {
  let message = original;
  for (const [inFiles, inStudio] of ADVICE) message = message.replace(inFiles, inStudio);
  return message.replace(/ at (.{1,240}?\.mdx):(\d+)/i, (whole, path: string, line: string) => {
    const lesson = lessons.find(({ file }) => file === path);
    return lesson ? ` in “${lesson.title}”, line ${line}` : whole;
  });
}

/** Sorts problems or warnings in course order, and rewords them to name the studio's buttons and lesson titles. */
export function forStudio<Item extends Problem>(problems: Item[], lessons: Lesson[]): Item[] {
  const order = new Map(lessons.map(({ file }, index) => [file, index]));
  return problems
    .map((problem) => ({ ...problem, message: reword(problem.message, lessons) }))
    .sort((a, b) => (order.get(a.file) ?? -1) - (order.get(b.file) ?? -1) || a.line - b.line);
}
