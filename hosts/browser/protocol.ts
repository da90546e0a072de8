// Tabs of different versions of a site exchange `TabMessage`s, so those may only gain optional fields and new kinds.

export interface Call {
  id: string;
  method: string;
  url: string;
  body: string | Blob | undefined;
}

/** A part of a response. Only the first has `head`, and only a job's response has more than one. */
export interface Reply {
  id: string;
  head?: { status: number; headers: Record<string, string> };
  body: string | Blob;
  isLast: boolean;
}

/** The tab that has the database open. `term` is a new id each time that a tab takes it. */
export interface Owner {
  term: string;
  writtenMs: number;
}

export type TabMessage =
  /** Asks the owner to announce itself. */
  | { kind: "who"; writtenMs: number }
  | ({ kind: "owner" } & Owner)
  /** Asks an owner of an older version to resign. */
  | { kind: "yield"; writtenMs: number }
  /** The calls that are neither answered nor `interrupted` were never started. */
  | { kind: "resigned"; term: string; interrupted: string[] }
  | { kind: "call"; term: string; call: Call; sentMs: number }
  | { kind: "cancel"; id: string }
  | { kind: "reply"; reply: Reply };

export interface WorkerSetup {
  coursesUrl: string;
  /** The site's directory in OPFS. Null if tabs cannot take turns with it. */
  directory: string | null;
}

export type ToWorker =
  | { kind: "load"; setup: WorkerSetup }
  | { kind: "open" }
  | { kind: "close" }
  | { kind: "call"; call: Call }
  | { kind: "cancel"; id: string };

export type FromWorker =
  /** Ends a load, an open or a close. */
  { kind: "done"; isTemporary: boolean } | { kind: "failed"; cause: string } | { kind: "reply"; reply: Reply };

export const jsonReply = (id: string, status: number, value: unknown): Reply => ({
  id,
  head: { status, headers: { "Content-Type": "application/json" } },
  body: JSON.stringify(value),
  isLast: true,
});
