import { previewIdOf } from "@/engine/course/preview-id";
import { lessonUrl, studioUrl, withQuery } from "@/engine/urls";
import { pictureUrl } from "@/ui/lesson/course-api";

export const editorUrl = (courseId: string, handle: string, line?: number): string =>
  withQuery(`${studioUrl(courseId)}/lessons/${encodeURIComponent(handle)}`, { line });

export const previewUrl = (courseId: string, handle: string): string => lessonUrl(previewIdOf(courseId), handle);

/** Without `to`, the comparison ends at the draft. */
export const changesUrl = (courseId: string, versions: { from?: number; to?: number } = {}): string =>
  withQuery(`${studioUrl(courseId)}/changes`, versions);

export const draftPictureUrl = (courseId: string, path: string): string => pictureUrl(previewIdOf(courseId), path);
