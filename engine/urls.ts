import { stripPreviewPrefix } from "./course/preview-id";
import type { CardSearch } from "./decks/actions";
import type { StudyQuery } from "./review/study-query";

const segment = encodeURIComponent;

export const studioUrl = (courseId: string): string => `/studio/${segment(courseId)}`;

export function courseUrl(courseId: string): string {
  const draftId = stripPreviewPrefix(courseId);
  return draftId ? `${studioUrl(draftId)}/preview` : `/courses/${segment(courseId)}`;
}

export const lessonUrl = (courseId: string, slug: string, anchor = ""): string =>
  `${courseUrl(courseId)}/${segment(slug)}${anchor && `#${segment(anchor)}`}`;

/** Omits empty values. */
export function withQuery(path: string, values: Record<string, string | number | undefined>): string {
  const query = new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
  return query.size > 0 ? `${path}?${query}` : path;
}

export const reviewUrl = (query: Partial<StudyQuery>): string => withQuery("/review", query);

export const browseUrl = (search: Partial<CardSearch> & { page?: number }): string => withQuery("/decks/cards", search);

export const editNoteUrl = (noteId: string): string => withQuery("/decks/edit", { note: noteId });

/** These pages are outside the course's URL, where any segment could be a lesson's slug. */
export const companionUrl = (courseId: string, page: "glossary" | "old-advice" | "placement" | "finish"): string =>
  `/${page}/${segment(courseId)}`;

export const classUrl = (classId: string): string => `/classes/${segment(classId)}`;

export const learnerUrl = (classId: string, learnerId: string): string =>
  `${classUrl(classId)}/learners/${segment(learnerId)}`;
