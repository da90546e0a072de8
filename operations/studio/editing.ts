import { isTextFile } from "@/engine/course/read/names";
import { notFound, RequestError } from "@/engine/request-error";
import { readCourseZip } from "@/engine/studio/archive";
import { changeSettings, requireReadable, settingsOf } from "@/engine/studio/course-file";
import type { OpenDraft } from "@/engine/studio/draft";
import { editOutline } from "@/engine/studio/edits";
import { findLessonFile } from "@/engine/studio/outline";
import { addPicture } from "@/engine/studio/pictures";
import { filesAfterUndo } from "@/engine/studio/undo";
import type { Studio } from "@/prisma/store/studio/studio";
import type { DraftContext } from "./read-draft";
import type { DraftEdit } from "./schemas";

// Changes to a draft as a whole. All but a picture upload can be undone until the next change.

export function editDraft(context: DraftContext, revision: number, edit: DraftEdit): Promise<number> {
  const { studio, library, courseId } = context;
  return saveUndoable(context, revision, async (draft) => {
    const { tree } = draft;
    switch (edit.kind) {
      case "describe":
        await changeSettings(tree, { title: edit.title, summary: edit.summary });
        return undefined;
      case "remove-file":
        if (isTextFile(edit.path)) throw new RequestError("Remove a lesson or a part in the outline.");
        tree.remove(edit.path);
        return `Removed ${edit.path}.`;
      case "restore": {
        const version = await studio.versions.find(courseId, edit.version);
        if (!version) notFound(`This course has no version ${edit.version}.`);
        tree.replaceAll(version.tree.files);
        return `Restored version ${edit.version}.`;
      }
      case "undo": {
        const files = filesAfterUndo(tree.files, draft.undo);
        if (!files)
          throw new RequestError("That cannot be undone, because a lesson that it touched has been edited since.", 409);
        tree.replaceAll(files);
        return undefined;
      }
      default: {
        const { lessons } = (await library.authoring.reader.readDraft(courseId, tree)).course;
        const removed = edit.kind === "remove-lesson" && findLessonFile(tree.paths, edit.lesson);
        const lesson = lessons.find(({ file }) => file === removed);
        await editOutline({ tree, lessons, usedIds: (await studio.usedIds.of(courseId)).lessons }, edit);
        if (lesson) return `Removed “${lesson.title}”.`;
        return edit.kind === "remove-part" ? "Removed a part." : undefined;
      }
    }
  });
}

export function replaceDraft(context: DraftContext, revision: number, zipPath: string): Promise<number> {
  const { library, courseId } = context;
  return saveUndoable(context, revision, async ({ tree }) => {
    const uploaded = await readCourseZip(library.authoring.platform, zipPath);
    const { id } = await requireReadable(uploaded);
    if (id !== courseId)
      throw new RequestError(
        `This ZIP holds the course "${id}", and not "${courseId}". Upload it on the studio's first page, as a course of its own.`,
      );
    tree.replaceAll([]);
    for (const path of uploaded.paths) tree.put(path, uploaded.loaded(path));
    return "Replaced the draft from a ZIP.";
  });
}

/** Returns the picture's path. */
export function uploadPicture(studio: Studio, courseId: string, fileName: string, bytes: Uint8Array): Promise<string> {
  return studio.drafts.with(courseId, async (draft) => {
    const path = addPicture(draft.tree, fileName, bytes);
    await studio.drafts.save(draft);
    return path;
  });
}

/** `work` returns a summary of the change if it removed anything. */
function saveUndoable(
  { studio, courseId }: DraftContext,
  revision: number,
  work: (draft: OpenDraft) => Promise<string | undefined>,
): Promise<number> {
  return studio.drafts.with(courseId, async (draft) => {
    if (draft.revision !== revision)
      throw new RequestError(
        "The course was changed elsewhere, perhaps in another tab, so nothing was done. Look at it as it is now, and try again.",
        409,
      );
    const summary = await work(draft);
    return studio.drafts.save(draft, { isUndoable: true, summary, title: (await settingsOf(draft.tree)).title });
  });
}
