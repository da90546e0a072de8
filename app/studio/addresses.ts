import { pictureAddress } from "@/engine/course/write/picture";
import type { LessonRef } from "@/engine/studio/renames";
import { lessonAddress, pictureApi, studioAddress, withQuery } from "../addresses";
import { previewIdOf } from "../lesson/previewed";

export const editorAddress = (courseId: string, handle: string, line?: number): string =>
  withQuery(`${studioAddress(courseId)}/lessons/${encodeURIComponent(handle)}`, { line });

export const previewAddress = (courseId: string, handle: string): string =>
  lessonAddress(previewIdOf(courseId), handle);

/** With no `to`, up to the draft. */
export const changesAddress = (courseId: string, versions: { from?: number; to?: number } = {}): string =>
  withQuery(`${studioAddress(courseId)}/changes`, versions);

export const studioApi = (
  courseId: string,
  what?: "edits" | "exercise" | "pictures" | "review" | "used-ids" | "versions" | "zip",
): string => `/api${studioAddress(courseId)}${what ? `/${what}` : ""}`;

export const lessonApi = (courseId: string, { handle, revision }: LessonRef, what?: "check"): string =>
  withQuery(`/api${editorAddress(courseId, handle)}${what ? `/${what}` : ""}`, { revision });

export const draftPictureApi = (courseId: string, path: string): string =>
  pictureApi(previewIdOf(courseId), pictureAddress(path));
