import { nameWithoutNumber, titleFromName } from "@/engine/course/read/names";
import { readSettings } from "@/engine/course/read/settings";
import { partFile } from "@/engine/course/schema";
import { plural } from "@/engine/plural";
import { outlineOf } from "@/engine/studio/outline";
import type { CourseTree } from "@/engine/studio/tree";
import { decodeText } from "@/engine/text";
import type { ParsedDraft } from "./read-draft";

export type PartRow = ReturnType<typeof outlineRows>[number];
export type LessonRow = PartRow["lessons"][number];

function titleOfEmptyPart(tree: CourseTree, folder: string): string {
  const decoded = decodeText(tree.loaded(`${folder}/part.yml`));
  const settings = "text" in decoded ? readSettings(partFile, decoded.text, 1, () => {}) : null;
  return settings?.title ?? titleFromName(folder);
}

export function outlineRows({ tree, course, problems, handles }: ParsedDraft) {
  const keys: string[] = [];
  return outlineOf(tree.paths).map(({ folder, lessons: files }) => {
    const name = nameWithoutNumber(folder);
    const key = `${name}/${keys.filter((earlier) => earlier === name).length}`;
    keys.push(name);
    const part = course.parts.find(({ lessons }) => lessons.some(({ file }) => file === files[0]));
    return {
      /** Stays the same when the part is moved. */
      key,
      /** Null for lessons that are in no part. */
      title: part ? part.title : titleOfEmptyPart(tree, folder),
      lessons: (part?.lessons.filter(({ file }) => files.includes(file)) ?? []).map((lesson) => {
        const counts = {
          example: lesson.examples.length,
          exercise: lesson.exercises.length,
          card: lesson.cards.length,
        };
        const counted = Object.entries(counts).flatMap(([noun, count]) =>
          count > 0 ? [plural(count, noun).replace(" ", "\u00a0")] : [],
        );
        // A lesson that cannot be parsed has no body, however much is written in it.
        const whenBlank = lesson.problems.length > 0 ? "Cannot be read yet." : "Empty. Open it to start writing.";
        return {
          handle: handles.get(lesson.file) ?? "",
          number: course.lessons.indexOf(lesson) + 1,
          title: lesson.title,
          contents: counted.join(", ") || (lesson.body.children.length > 0 ? "Text only" : whenBlank),
          problems: problems.filter(({ file }) => file === lesson.file).length,
        };
      }),
    };
  });
}
