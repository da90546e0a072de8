const PREFIX = "draft:";

/**
 * The course id that a draft's preview uses. It cannot collide with a real id, which never contains a colon. With it,
 * components request the draft's URLs and save no progress.
 */
export const previewIdOf = (courseId: string): string => PREFIX + courseId;

/** Strips the preview prefix from a course id or a card key. Null if it has no such prefix. */
export const stripPreviewPrefix = (id: string): string | null =>
  id.startsWith(PREFIX) ? id.slice(PREFIX.length) : null;
