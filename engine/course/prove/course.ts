import type { Course, Example, Exercise, Lesson, Problem, Project, Source } from "../model";
import { proveExample } from "./example";
import { proveExercise } from "./exercise";
import type { Finding, Prover } from "./finding";
import { proveProject } from "./project";
import { proveSource } from "./source";

export type CourseFinding = Finding & Pick<Problem, "file">;

export interface CourseCounts {
  lessons: number;
  examples: number;
  exercises: { total: number; code: number };
  cards: { total: number; runnable: number };
}

/** Enough to keep every core busy, and few enough that progress moves evenly. */
const CONCURRENT_PROOFS = 32;

export function countCourse({ lessons }: Course): CourseCounts {
  const exercises = lessons.flatMap((lesson) => lesson.exercises);
  const runnable = exercises.filter(({ isCard }) => isCard).length;
  return {
    lessons: lessons.length,
    examples: lessons.flatMap(({ examples }) => examples).length,
    exercises: { total: exercises.length, code: exercises.filter(({ kind }) => kind === "code").length },
    cards: { total: lessons.flatMap(({ cards }) => cards).length + runnable, runnable },
  };
}

export type Provable = Example | Source | Project | Exercise;

export const provablesOf = ({ examples, sources, projects, exercises }: Lesson): Provable[] => [
  ...examples,
  ...sources,
  ...projects,
  ...exercises,
];

export function proveBlock(block: Provable, prover: Prover): Promise<Finding[]> {
  if (block.kind === "example") return proveExample(block, prover);
  if (block.kind === "source") return proveSource(block, prover);
  return block.kind === "project" ? proveProject(block, prover) : proveExercise(block, prover);
}

/** Runs every example, source, project and exercise, and returns what is wrong with them. */
export async function proveCourse(
  { lessons }: Pick<Course, "lessons">,
  prover: Prover,
  onProgress: (done: number, total: number) => void = () => {},
): Promise<CourseFinding[]> {
  const proofs = lessons.flatMap((lesson) => provablesOf(lesson).map((block) => ({ file: lesson.file, block })));
  const findings: CourseFinding[] = [];
  const queue = proofs.values();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const { file, block } of queue) {
      findings.push(...(await proveBlock(block, prover)).map((finding) => ({ file, ...finding })));
      onProgress(++done, proofs.length);
    }
  };
  await Promise.all(Array.from({ length: CONCURRENT_PROOFS }, work));
  return findings;
}
