import type { z } from "zod";
import type { Visit } from "@/engine/accounts/viewer";
import type { Course } from "@/engine/course/model";
import type { Library } from "@/engine/library/library";
import type { OfflineFile } from "@/engine/offline/inventory";
import type { StorageStatus } from "@/engine/storage-status";
import type { Access, Share } from "./access";
import type { JobEnd, JobName, RunJob } from "./jobs";

/** What a host hands to every operation. */
export interface Services {
  library: Library;
  runJob: RunJob;
  /** Signals that new attempts are waiting to be graded. */
  wakeGrader(): void;
  /** Only on a site. */
  browserStorage?: BrowserStorage;
  /** Only on a server that was built. */
  app?: ServedApp;
}

export interface ServedApp {
  build: string;
  /** Its scripts, styles, fonts and Ruby. */
  files: OfflineFile[];
  sharedPaths(courses: Course[]): string[];
}

export interface BrowserStorage {
  /** The database is in memory. */
  isTemporary: boolean;
  status(): Promise<StorageStatus>;
  /** The path of one of the status's copies. */
  findCopy(name: string): Promise<string | null>;
}

/** One request, as its host sees it. */
export interface Caller extends Visit {
  /** Aborts when the caller leaves. */
  signal: AbortSignal;
  cookie: string;
  setCookies(cookies: string[]): void;
  /** The path for a temporary file, which the host removes after the reply. */
  tempPath(): Promise<string>;
}

export type Context<Rule extends Access> = Services & Omit<Caller, "viewer"> & Share<Rule>;

export interface Upload {
  bytes(): Promise<Uint8Array>;
  /** Writes it to a temporary file, and returns the path. */
  save(): Promise<string>;
}

type ParamName<Route> = Route extends `${string}[${infer Name}]${infer Rest}`
  ? (Name extends `...${infer Bare}` ? Bare : Name) | ParamName<Rest>
  : never;
export type Params<Route> = Record<ParamName<Route>, string>;

type Schema = z.ZodType | undefined;
type Parsed<Given> = Given extends z.ZodType ? z.output<Given> : undefined;

export interface Operation<
  Route extends string = string,
  Rule extends Access = Access,
  Query extends Schema = Schema,
  Body extends Schema = Schema,
  MaxFileBytes extends number | undefined = number | undefined,
  Result = unknown,
> {
  /** The method and path, which are also its name. Under /api/ it is served as JSON; any other loads that page's data. */
  route: Route;
  access: Rule;
  query?: Query;
  body?: Body;
  /** Replaces the default limit for a JSON body. */
  maxBodyBytes?: number;
  /** With this limit, the request's body is a file. */
  maxFileBytes?: MaxFileBytes;
  /** It starts a job or moves a whole file, and so has a lower rate limit. */
  isCostly?: boolean;
  handle(
    context: Context<Rule>,
    input: { params: Params<Route>; query: Parsed<Query>; body: Parsed<Body>; file: Upload },
  ): Promise<Result>;
}

/** Declares an operation. It exists for type inference alone. */
export const operation = <
  Route extends `${"GET" | "POST"} /${string}`,
  Rule extends Access,
  Result,
  Query extends Schema = undefined,
  Body extends Schema = undefined,
  MaxFileBytes extends number | undefined = undefined,
>(
  declaration: Operation<Route, Rule, Query, Body, MaxFileBytes, Result>,
): Operation<Route, Rule, Query, Body, MaxFileBytes, Result> => declaration;

/** A shared page that needs nothing to render. It requests its data in the browser. */
export const emptyPage = <Route extends `GET /${string}`>(route: Route) =>
  operation({ route, access: "reader", handle: async () => null });

/** Tells the page what to do after an action. */
export interface ActionResult {
  /** The URL of a page to load. */
  next?: string;
  /** A message to show. */
  said?: string;
  /** A one-time link to pass on. */
  link?: string;
  /** The id of what was created. */
  id?: string;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a handler may return a store call that resolves to nothing
export type MaybeActionResult = ActionResult | void;

/** A result that is a file. With a name it is a download, and otherwise it is shown inline. */
export class FileResult {
  constructor(
    readonly file: { type: string; name?: string; etag?: string } & ({ bytes: Uint8Array } | { path: string }),
  ) {}
}

/** A result that takes long. The host starts it, and streams its progress. */
export class JobResult<Name extends JobName> {
  constructor(readonly start: (onProgress: (share: number) => void) => Promise<JobEnd<Name>>) {}
}
