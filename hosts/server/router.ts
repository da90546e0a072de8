import * as all from "@/operations/all";
import type { Operation } from "@/operations/operation";

export interface Match {
  operation: Operation;
  params: Record<string, string>;
}

export const OPERATIONS: Operation[] = Object.values(all);

/** As in Next, a fixed segment wins over `[name]`, and that over `[...name]`. A route with `?key` wins over the same path without it. */
const rank = ({ route }: Operation): string =>
  route
    .split("/")
    .map((segment) => Number(segment.startsWith("[")) + Number(segment.startsWith("[...")))
    .join("") + Number(!route.includes("?"));

const PATTERNS = OPERATIONS.toSorted((a, b) => rank(a).localeCompare(rank(b))).map((operation) => {
  const [path = "", queryKey] = operation.route.split("?");
  const source = path
    .replace(/\[\.\.\.(\w+)\]/, "(?<$1>[^?]+)")
    .replaceAll(".", "\\.")
    .replace(/\[(\w+)\]/g, "(?<$1>[^/]+)");
  return { operation, queryKey, pattern: new RegExp(`^${source}$`) };
});

/** `url` is a path and query, still escaped. Null if no operation has the route, or the path is malformed. */
export function findOperation(method: string, url: string): Match | null {
  const [path = "", ...search] = url.split("?");
  for (const { operation, queryKey, pattern } of PATTERNS) {
    const match = pattern.exec(`${method === "HEAD" ? "GET" : method} ${path}`);
    if (!match || (queryKey && !new URLSearchParams(search.join("?")).has(queryKey))) continue;
    try {
      if (decodeURIComponent(path).includes("\0")) return null;
    } catch {
      return null;
    }
    const params = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)]);
    return { operation, params: Object.fromEntries(params) };
  }
  return null;
}
