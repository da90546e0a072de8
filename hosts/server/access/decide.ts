import type { Viewer } from "@/engine/accounts/viewer";
import type { Store } from "@/prisma/store/store";
import { COSTLY, RULES, type Who } from "./rules";

export interface Match {
  who: Who;
  isCostly: boolean;
  params: Record<string, string | undefined>;
}

/** As in Next, a fixed name comes before a `[name]`, and that before a `[...name]`. */
const looseness = (rule: string): string =>
  rule
    .split("/")
    .map((segment) => Number(segment.startsWith("[")) + Number(segment.startsWith("[...")))
    .join("");

const PATTERNS = Object.entries(RULES)
  .sort(([a], [b]) => looseness(a).localeCompare(looseness(b)))
  .map(([rule, who]) => ({
    who,
    isCostly: COSTLY.some((costly) => costly === rule),
    pattern: new RegExp(
      `^${rule
        .replace(/\[\.\.\.\w+\]/, "(?:[^?]+)")
        .replaceAll(".", "\\.")
        .replace(/\[(\w+)\]/g, "(?<$1>[^/]+)")}$`,
    ),
  }));

/** `path` is as it stands in the address. Null if no rule covers it. */
export function findRule(method: string, path: string): Match | null {
  for (const { pattern, ...rule } of PATTERNS) {
    const match = pattern.exec(`${method === "HEAD" ? "GET" : method} ${path}`);
    if (!match) continue;
    try {
      decodeURIComponent(path);
    } catch {
      return null;
    }
    const params = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)]);
    return params.some(([, value]) => value?.includes("\0")) ? null : { ...rule, params: Object.fromEntries(params) };
  }
  return null;
}

export async function allows(
  store: Store,
  viewer: Viewer | null,
  { who, params }: Omit<Match, "isCostly">,
): Promise<boolean> {
  if (who === "anyone" || viewer?.role === "administrator") return true;
  if (!viewer) return false;
  const isInstructor = viewer.role === "instructor";
  const teaches = async (): Promise<boolean> => (await store.classes.teacherOf(params.class ?? "")) === viewer.id;
  const wrote = async (): Promise<boolean> => (await store.studio.ownerOf(params.course ?? "")) === viewer.id;
  switch (who) {
    case "signed-in":
      return true;
    case "instructor":
      return isInstructor;
    case "teacher":
      return isInstructor && teaches();
    case "author":
      return isInstructor && wrote();
    case "teaching-author":
      return isInstructor && (await teaches()) && wrote();
    case "administrator":
      return false;
  }
}
