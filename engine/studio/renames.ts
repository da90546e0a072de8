/** A change of a lesson's handle, and the revision of the draft that made it. */
export interface Rename {
  revision: number;
  from: string;
  to: string;
}

/** A lesson's handle at the revision that a browser tab last saw. Page URLs and version 0.1.0 omit the revision. */
export interface LessonRef {
  handle: string;
  revision?: number;
}

/** The lesson's current handle, or its last one if it was removed. `handles` are the draft's current handles. */
export function followRenames(renames: Rename[], handles: string[], { handle, revision }: LessonRef): string {
  if (revision === undefined && handles.includes(handle)) return handle;
  let current = handle;
  let since = revision ?? (renames.findLast(({ from }) => from === handle)?.revision ?? 0) - 1;
  for (const rename of renames) {
    if (rename.revision <= since || rename.from !== current) continue;
    current = rename.to;
    since = rename.revision;
  }
  return current;
}
