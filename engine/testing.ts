import { join } from "node:path";
import { afterAll } from "vitest";
import { proveCourse } from "./course/prove/course";
import { readLesson } from "./course/read/lesson";
import { loadParser, startNodeRuby } from "./ruby/hosts/node";
import { LESSON_LIMITS } from "./ruby/limits";
import type { Program } from "./ruby/program";

const IMAGE = join(import.meta.dirname, "../dist/ruby");

export const ruby = startNodeRuby(IMAGE, { workers: 1 });
export const parse = loadParser(IMAGE);
afterAll(() => ruby.close());

export async function run(source: string, overrides: Partial<Program> = {}) {
  const program = { role: "command" as const, path: "main.rb", stdin: "", limits: LESSON_LIMITS, ...overrides, source };
  const result = await ruby.run(program);
  const text = (name) => result.output.flatMap(({ stream, text }) => (stream === name ? text : [])).join("");
  return { ...result, program, stdout: text("stdout"), stderr: text("stderr") };
}

export const fence = (info: string, body: string) => `\`\`\`${info}\n${body}\n\`\`\`\n\n`;

/** The body starts on line 5. */
export const lessonText = (body: string) => `---\ntitle: Test\n---\n\n${body}`;

export const lessonOf = (body: string) => readLesson("01-test.mdx", new TextEncoder().encode(lessonText(body)));

export const exerciseText = (body: string, attributes = "") =>
  `<Exercise id="task" title="Task" ${attributes}>\n\n${body}</Exercise>\n`;

export async function prove(body: string, strict = false) {
  const lesson = lessonOf(body);
  const findings = await proveCourse({ lessons: [lesson] }, { ruby, parse, strict });
  return [...lesson.problems, ...findings].sort((a, b) => a.line - b.line);
}
