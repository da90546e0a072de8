import { anchorsOf, type Lesson, type Problem } from "../model";

/** Finds broken links and `requires`, and terms defined twice. These do not stop a lesson from being shown. */
export function findBrokenReferences(lessons: Lesson[]): Problem[] {
  const bySlug = new Map(lessons.map((lesson) => [lesson.slug, lesson]));
  const anchors = new Map(lessons.map((lesson) => [lesson, new Set(anchorsOf(lesson))]));
  const definedAt = new Map<string, string>();
  const problems: Problem[] = [];
  for (const lesson of lessons) {
    const report = (line: number, message: string): void => void problems.push({ file: lesson.file, line, message });
    for (const slug of lesson.requires.filter((required) => !bySlug.has(required))) {
      report(lesson.requiresLine, `"requires" names ${slug}, but no lesson has that slug. Correct it or remove it.`);
    }
    for (const { slug, anchor, line } of lesson.links) {
      const target = slug ? bySlug.get(slug) : lesson;
      if (!target) report(line, `This link leads to ${slug}, but no lesson has that slug. Correct it or remove it.`);
      else if (anchor && target.problems.length === 0 && !anchors.get(target)?.has(anchor)) {
        report(
          line,
          `This link leads to #${anchor}, but ${target.slug} has no such heading, exercise or card. Correct it or remove it.`,
        );
      }
    }
    for (const { name, line } of lesson.terms) {
      const earlier = definedAt.get(name.toLowerCase());
      if (earlier)
        report(line, `The term "${name}" is already defined at ${earlier}. Mark it only where it is first taught.`);
      else definedAt.set(name.toLowerCase(), `${lesson.file}:${line}`);
    }
  }
  return problems;
}
