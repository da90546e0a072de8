import type { CardSearch } from "@/prisma/store/cards/requests";
import { previewed } from "./lesson/previewed";
import type { StudyChoice } from "./review/study";

const part = encodeURIComponent;

export const studioAddress = (courseId: string): string => `/studio/${part(courseId)}`;

export function courseAddress(courseId: string): string {
  const draftId = previewed(courseId);
  return draftId ? `${studioAddress(draftId)}/preview` : `/courses/${part(courseId)}`;
}

export const lessonAddress = (courseId: string, slug: string, anchor = ""): string =>
  `${courseAddress(courseId)}/${part(slug)}${anchor && `#${part(anchor)}`}`;

/** Leaves out what is empty. */
export function withQuery(path: string, values: Record<string, string | number | undefined>): string {
  const query = new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
  return query.size > 0 ? `${path}?${query}` : path;
}

export const reviewAddress = (choice: Partial<StudyChoice>): string => withQuery("/review", choice);

export const browseAddress = (search: Partial<CardSearch> & { page?: number }): string =>
  withQuery("/decks/cards", search);

export const editNoteAddress = (noteId: string): string => withQuery("/decks/edit", { note: noteId });

export const noteApi = (noteId: string): string => withQuery("/api/notes", { id: noteId });

export const mediaApi = (name: string): string => withQuery("/api/media", { name });

export const exerciseApi = (courseId: string, exerciseId: string, what: "key" | "solution" | "verdict"): string =>
  `/api${courseAddress(courseId)}/exercises/${part(exerciseId)}/${what}`;

/** `path` starts with a slash, and is already encoded. */
export const pictureApi = (courseId: string, path: string): string => `/api${courseAddress(courseId)}/pictures${path}`;

export const projectApi = (courseId: string, name: string): string =>
  `/api${courseAddress(courseId)}/projects/${part(name)}`;

/** Outside the course's own address, where any name could be a lesson's. */
export const companionAddress = (courseId: string, page: "glossary" | "old-advice" | "placement"): string =>
  `/${page}/${part(courseId)}`;

export const classAddress = (classId: string): string => `/classes/${part(classId)}`;

export const learnerAddress = (classId: string, learnerId: string): string =>
  `${classAddress(classId)}/learners/${part(learnerId)}`;

export const classApi = (classId: string): string => `/api${classAddress(classId)}`;
