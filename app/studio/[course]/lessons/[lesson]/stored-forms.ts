import type { ExerciseForm } from "@/engine/studio/exercise-form";
import type { LessonRef } from "@/engine/studio/renames";
import { pageUserKey } from "@/ui/client/storage";
import { readWork, removeWork, storeWork, workKeys } from "@/ui/client/stored-work";

export type CheckRow = ExerciseForm["checks"][number] & { key: number };

export interface FormValues extends Omit<ExerciseForm, "checks" | "hints"> {
  checks: CheckRow[];
  hints: { key: number; text: string }[];
  /** The claims that the author has confirmed. */
  confirmed: string[];
}

/** An exercise form in localStorage. It gets a new key each time it is opened, so no tab overwrites another. */
export interface StoredForm {
  key: string;
  lesson: LessonRef;
  values: FormValues;
}

export const BLANK: FormValues = {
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

export function isBlank({ title, prompt, starter, solution, checks, hints }: FormValues): boolean {
  const rows = [...checks.map(({ name, expression }) => name + expression), ...hints.map(({ text }) => text)];
  return [title, prompt, starter, solution, ...rows].every((text) => text.trim() === "");
}

const prefixOf = (courseId: string): string => pageUserKey(`exercise-form:${courseId}/`);

/** Version 0.1.0 wrote no `formId`, and no revision. */
export const storedFormKey = (courseId: string, { handle }: LessonRef, formId: string): string =>
  `${prefixOf(courseId)}${handle}/${formId}`;

export function storedForms(courseId: string): StoredForm[] {
  const prefix = prefixOf(courseId);
  const read = (key: string): StoredForm | undefined => {
    try {
      const { revision, ...stored } = JSON.parse(readWork(key) ?? "{}");
      const values: FormValues = { ...BLANK, ...stored };
      const [handle = ""] = key.slice(prefix.length).split("/");
      return isBlank(values) ? undefined : { key, lesson: { handle, revision }, values };
    } catch {
      return undefined;
    }
  };
  return workKeys()
    .filter((key) => key.startsWith(prefix))
    .flatMap((key) => read(key) ?? []);
}

/** `replaced` is the key that the form was opened from. It is removed only after the new key is written. */
export function storeForm({ key, lesson, values }: StoredForm, replaced?: string): void {
  if (isBlank(values)) removeWork(key);
  else if (!storeWork(key, JSON.stringify({ ...values, revision: lesson.revision }))) return;
  if (replaced) removeWork(replaced);
}
