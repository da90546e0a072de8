import { previewIdOf } from "@/engine/course/preview-id";
import { pictureAddress } from "@/engine/course/write/picture";
import type { LessonRef } from "@/engine/studio/renames";
import { lessonUrl, pictureApi, studioUrl, withQuery } from "@/engine/urls";

export const editorUrl = (courseId: string, handle: string, line?: number): string =>
  withQuery(`${studioUrl(courseId)}/lessons/${encodeURIComponent(handle)}`, { line });

export const previewUrl = (courseId: string, handle: string): string => lessonUrl(previewIdOf(courseId), handle);

/** With no `to`, up to the draft. */
export const changesUrl = (courseId: string, versions: { from?: number; to?: number } = {}): string =>
  withQuery(`${studioUrl(courseId)}/changes`, versions);

export const studioApi = (
  courseId: string,
  what?: "edits" | "exercise" | "pictures" | "review" | "used-ids" | "versions" | "zip",
): string => `/api${studioUrl(courseId)}${what ? `/${what}` : ""}`;

export const lessonApi = (courseId: string, { handle, revision }: LessonRef, what?: "check"): string =>
  withQuery(`/api${editorUrl(courseId, handle)}${what ? `/${what}` : ""}`, { revision });

export const draftPictureApi = (courseId: string, path: string): string =>
  pictureApi(previewIdOf(courseId), pictureAddress(path));
