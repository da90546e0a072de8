import type { ExerciseForm } from "@/engine/studio/exercise-form";
import type { LessonRef } from "@/engine/studio/renames";
import { pageUserKey, withStorage } from "@/ui/client/storage";

export type CheckRow = ExerciseForm["checks"][number] & { key: number };

export interface Typed extends Omit<ExerciseForm, "checks" | "hints"> {
  checks: CheckRow[];
  hints: { key: number; text: string }[];
  /** The claims that the author has said are right. */
  confirmed: string[];
}

/** An exercise form that waits in localStorage. Each opening has a key of its own, so no tab overwrites another. */
export interface KeptForm {
  key: string;
  lesson: LessonRef;
  typed: Typed;
}

export const BLANK: Typed = {
  title: "",
  prompt: "",
  starter: "",
  solution: "",
  checks: [{ key: 0, name: "", expression: "" }],
  checksOutput: false,
  hints: [{ key: 0, text: "" }],
  isCard: false,
  confirmed: [],
};

export const isBlank = ({ title, prompt, starter, solution, checks, hints }: Typed): boolean =>
  [
    title,
    prompt,
    starter,
    solution,
    ...checks.map(({ name, expression }) => name + expression),
    ...hints.map(({ text }) => text),
  ]
    .join("")
    .trim() === "";

const prefixOf = (courseId: string): string => pageUserKey(`exercise-form:${courseId}/`);

/** Version 0.1.0 wrote no `formId`, and no revision. */
export const keptFormKey = (courseId: string, { handle }: LessonRef, formId: string): string =>
  `${prefixOf(courseId)}${handle}/${formId}`;

export function keptForms(courseId: string): KeptForm[] {
  const prefix = prefixOf(courseId);
  const read = (key: string): KeptForm | undefined =>
    withStorage((storage) => {
      const { revision, ...stored } = JSON.parse(storage.getItem(key) ?? "{}");
      const typed: Typed = { ...BLANK, ...stored };
      const [handle = ""] = key.slice(prefix.length).split("/");
      return isBlank(typed) ? undefined : { key, lesson: { handle, revision }, typed };
    });
  return (withStorage(Object.keys) ?? []).filter((key) => key.startsWith(prefix)).flatMap((key) => read(key) ?? []);
}

/** `replaced` is the key that the form was opened from. It goes only once the form is safe under its own. */
export function keepForm({ key, lesson, typed }: KeptForm, replaced?: string): void {
  withStorage((storage) => {
    if (isBlank(typed)) storage.removeItem(key);
    else storage.setItem(key, JSON.stringify({ ...typed, revision: lesson.revision }));
    if (replaced) storage.removeItem(replaced);
  });
}
