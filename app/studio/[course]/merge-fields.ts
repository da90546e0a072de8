import { oneLine } from "@/engine/course/write/fences";

export type Fields = Record<string, string>;

/**
 * Merges what was typed into a dialog with what another tab has saved since the dialog `opened`. An untouched field takes
 * the saved value. A field that both changed is a conflict, until the author has been `shown` the saved value.
 */
export function mergeFields(
  typed: Fields,
  { opened, shown, saved }: Record<"opened" | "shown" | "saved", Fields>,
): { values: Fields } | { conflict: string } {
  const values = { ...typed };
  const conflicts: string[] = [];
  for (const [name, value] of Object.entries(saved)) {
    const matchesInput = (fields: Fields): boolean => oneLine(typed[name] ?? "") === oneLine(fields[name] ?? "");
    if (matchesInput(opened)) values[name] = value;
    else if (!matchesInput(saved) && value !== shown[name]) conflicts.push(`the ${name} to “${value}”`);
  }
  return conflicts.length > 0 ? { conflict: `Another tab has changed ${conflicts.join(" and ")}.` } : { values };
}
