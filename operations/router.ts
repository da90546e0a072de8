import type { Operation } from "./operation";

export interface Match {
  operation: Operation;
  params: Record<string, string>;
}

/** `url` is a path and query, still escaped. Null if no operation has the route, or the path is malformed. */
type Router = (method: string, url: string) => Match | null;

interface Route {
  operation: Operation;
  queryKey: string | undefined;
  pattern: RegExp;
}

/** As in Next, a fixed segment wins over `[name]`, and that over `[...name]`. A route with `?key` wins over the same path without it. */
const rank = ({ route }: Operation): string =>
  route
    .split("/")
    .map((segment) => Number(segment.startsWith("[")) + Number(segment.startsWith("[...")))
    .join("") + Number(!route.includes("?"));

function compile(operation: Operation): Route {
  const [path = "", queryKey] = operation.route.split("?");
  const source = path
    .replace(/\[\.\.\.(\w+)\]/, "(?<$1>[^?]+)")
    .replaceAll(".", "\\.")
    .replace(/\[(\w+)\]/g, "(?<$1>[^/]+)");
  return { operation, queryKey, pattern: new RegExp(`^${source}$`) };
}

export function routerFor(operations: Operation[]): Router {
  const routes = operations.toSorted((a, b) => rank(a).localeCompare(rank(b))).map(compile);
  return (method, url) => findMatch(routes, method, url);
}

function findMatch(routes: Route[], method: string, url: string): Match | null {
  const [path = "", ...search] = url.split("?");
  for (const { operation, queryKey, pattern } of routes) {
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
