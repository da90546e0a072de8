import { oneLine } from "@/engine/course/write/fences";

export type Fields = Record<string, string>;

/**
 * Joins what was typed into a dialog with what another tab has saved since the dialog `opened`. An untouched field takes
 * the saved value. A field that both changed is a clash, until the author has been `shown` the saved value.
 */
export function mergeFields(
  typed: Fields,
  { opened, shown, saved }: Record<"opened" | "shown" | "saved", Fields>,
): { values: Fields } | { clash: string } {
  const values = { ...typed };
  const clashes: string[] = [];
  for (const [name, value] of Object.entries(saved)) {
    const isTyped = (fields: Fields): boolean => oneLine(typed[name] ?? "") === oneLine(fields[name] ?? "");
    if (isTyped(opened)) values[name] = value;
    else if (!isTyped(saved) && value !== shown[name]) clashes.push(`the ${name} to “${value}”`);
  }
  return clashes.length > 0 ? { clash: `Another tab has changed ${clashes.join(" and ")}.` } : { values };
}
