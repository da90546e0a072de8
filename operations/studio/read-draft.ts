import type { Course, Problem } from "@/engine/course/model";
import type { OpenDraft } from "@/engine/studio/draft";
import { handlesOf } from "@/engine/studio/outline";
import type { Context } from "../operation";

export type DraftContext = Pick<Context<"author">, "studio" | "library" | "courseId" | "viewer">;

export interface ParsedDraft extends OpenDraft {
  course: Course;
  problems: Problem[];
  /** Each lesson's handle, by its file. */
  handles: Map<string, string>;
}

export const readDraft = ({ studio, library, courseId }: DraftContext): Promise<ParsedDraft> =>
  studio.drafts.with(courseId, async (draft) => ({
    ...draft,
    ...(await library.authoring.reader.readDraft(draft.id, draft.tree)),
    handles: handlesOf(draft.tree.paths),
  }));
