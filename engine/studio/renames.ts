/** The change that made this revision of a draft gave a lesson another handle. */
export interface Rename {
  revision: number;
  from: string;
  to: string;
}

/** A lesson as a tab knows it. Version 0.1.0 and a page's URL give no revision. */
export interface LessonRef {
  handle: string;
  revision?: number;
}

/** The handle that the lesson has now, or had last if it is gone. `handles` are those of the draft. */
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
