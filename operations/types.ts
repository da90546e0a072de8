import type { z } from "zod";
import type { Visit } from "@/engine/accounts/viewer";
import type { PageConfig } from "@/engine/page-config";
import type * as all from "./all";
import type { ActionResult, Params } from "./operation";
import type { RawInput } from "./run";

// What the client knows of the operations.

type Operations = { [Name in keyof typeof all as (typeof all)[Name]["route"]]: (typeof all)[Name] };

export type Route = keyof Operations;
export type ApiRoute = Extract<Route, `${string} /api/${string}`>;
export type PageRoute = Exclude<Route, ApiRoute>;

type SchemaInput<Schema> = Schema extends z.ZodType ? z.input<Schema> : never;
export type BodyOf<R extends Route> = SchemaInput<Operations[R]["body"]>;
type QueryOf<R extends Route> = SchemaInput<Operations[R]["query"]>;
type FileOf<R extends Route> = Operations[R]["maxFileBytes"] extends undefined ? never : Blob;

/** Absent if the operation does not take it, and optional if all of its fields are. */
type Part<Name extends string, Value> = [Value] extends [never]
  ? unknown
  : Record<never, never> extends Value
    ? Partial<Record<Name, Value>>
    : Record<Name, Value>;

export type ParamsOf<R extends Route> = Part<"params", Params<R>>;
export type UrlInputOf<R extends Route> = ParamsOf<R> & Part<"query", QueryOf<R>>;
export type InputOf<R extends Route> = UrlInputOf<R> & Part<"body", BodyOf<R>> & Part<"file", FileOf<R>>;

type Returned<R extends Route> = Awaited<ReturnType<Operations[R]["handle"]>>;
/** A handler that returns nothing is answered with `{}`. */
export type ResultOf<R extends Route> =
  undefined extends Returned<R> ? Exclude<Returned<R>, void> | object : Returned<R>;

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
/** Every field of an `ActionResult` is optional, so a misspelt one is caught by refusing any other key. */
export type ActionRoute = { [R in ApiRoute]: KeysOf<ResultOf<R>> extends keyof ActionResult ? R : never }[ApiRoute];

declare global {
  /** Next bundles the pages apart from the server, so they meet on this global. */
  var eigenclassServer:
    | {
        config: PageConfig;
        visitOf(headers: Headers): Visit;
        load(route: PageRoute, input: RawInput, visit: Visit): Promise<unknown>;
      }
    | undefined;
}
