import type { AnswerKey } from "@/engine/course/answer-key";
import type { Solution } from "@/engine/course/block-data";
import { stripPreviewPrefix } from "@/engine/course/preview-id";
import { api, apiOrNull, apiUrl, type Reply } from "../client/api";
import { withBase } from "../client/config";

// Given a preview's course id, each of these functions uses the draft's route.
// On a site, a course's pictures and projects are plain files.

export function pictureUrl(course: string, path: string): string {
  const draft = stripPreviewPrefix(course);
  return draft
    ? apiUrl("GET /api/studio/[course]/preview/pictures/[...path]", { params: { course: draft, path } })
    : withBase(apiUrl("GET /api/courses/[course]/pictures/[...path]", { params: { course, path } }));
}

export function projectUrl(course: string, name: string): string {
  const draft = stripPreviewPrefix(course);
  return draft
    ? apiUrl("GET /api/studio/[course]/preview/projects/[name]", { params: { course: draft, name } })
    : withBase(apiUrl("GET /api/courses/[course]/projects/[name]", { params: { course, name } }));
}

export function fetchAnswerKey(course: string, exercise: string): Promise<AnswerKey | null> {
  const draft = stripPreviewPrefix(course);
  return draft
    ? apiOrNull("GET /api/studio/[course]/preview/exercises/[exercise]/key", { params: { course: draft, exercise } })
    : apiOrNull("GET /api/courses/[course]/exercises/[exercise]/key", { params: { course, exercise } });
}

export function fetchSolution(course: string, exercise: string, isDrill: boolean): Promise<Reply<Solution>> {
  const draft = stripPreviewPrefix(course);
  return draft
    ? api("POST /api/studio/[course]/preview/exercises/[exercise]/solution", { params: { course: draft, exercise } })
    : api("POST /api/courses/[course]/exercises/[exercise]/solution", {
        params: { course, exercise },
        body: { isDrill },
      });
}
