const MARK = "draft:";

/**
 * A preview's components are given this in place of the course's id, which never holds a colon.
 * Their addresses then lead to the draft, and what is done in them is not stored.
 */
export const previewIdOf = (courseId: string): string => MARK + courseId;

/** For a course's id or a card's key. Null unless it is a preview's. */
export const previewed = (id: string): string | null => (id.startsWith(MARK) ? id.slice(MARK.length) : null);
