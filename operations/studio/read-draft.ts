import type { Course, Problem } from "@/engine/course/model";
import { handlesOf } from "@/engine/studio/outline";
import type { OpenDraft } from "@/prisma/store/studio/drafts";
import type { Context } from "../operation";

export interface ParsedDraft extends OpenDraft {
  course: Course;
  problems: Problem[];
  /** Of each lesson, by its file. */
  handles: Map<string, string>;
}

export const readDraft = ({ studio, library, courseId }: Context<"author">): Promise<ParsedDraft> =>
  studio.drafts.with(courseId, async (draft) => ({
    ...draft,
    ...(await library.authoring.reader.readDraft(draft.id, draft.tree)),
    handles: handlesOf(draft.tree.paths),
  }));
