import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { Library } from "@/engine/library/library";
import { Checker } from "@/engine/studio/checker";
import { TreeReader } from "@/engine/studio/reader";
import { exerciseText, fence, lessonText, parse, ruby } from "@/engine/testing";
import { FolderSource } from "@/hosts/server/library/folder-source";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { openStore, scratchFolder } from "@/prisma/testing";
import { editDraft } from "./editing";
import { readLessonText, saveLesson } from "./lessons";
import { createCourse } from "./new-course";
import { publishDraft } from "./publishing";

export const DOUBLE = exerciseText(
  fence("ruby solution", "def double(n) = n * 2") + fence('ruby check="doubles"', "double(4) # => 8"),
);

export const libraryOf = (store, folders: string[] = []) =>
  new Library(
    folders.map((folder) => new FolderSource(folder)),
    { ruby, parse },
    {
      platform: nodePlatform,
      publications: store.studio.versions,
      reader: new TreeReader(),
      checker: new Checker(ruby, parse),
    },
  );

export function zipFile(files: Record<string, string | Uint8Array>) {
  const path = join(scratchFolder(), "course.zip");
  writeFileSync(
    path,
    zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)]))),
  );
  return path;
}

/** A store with the course `mine`, whose lesson `first-lesson` has this body. */
export async function openStudio(body = DOUBLE, { folders = [] as string[], dataFolder = scratchFolder() } = {}) {
  const store = await openStore(dataFolder);
  const { studio } = store;
  const library = libraryOf(store, folders);
  const context = { studio, courses: studio.courses, library, viewer: { id: LOCAL_USER_ID }, courseId: "mine" };
  const draft = (id = "mine") => studio.drafts.with(id, async (opened) => opened);
  const write = async (text: string, handle = "first-lesson") =>
    saveLesson(
      context,
      { handle },
      {
        text: lessonText(text),
        base: (await readLessonText(context, { handle })).hash,
      },
    );
  await createCourse(context, { title: "Mine", summary: "" });
  await write(body);
  return {
    store,
    studio,
    context,
    library,
    draft,
    write,
    edit: async (edit, id = "mine") => editDraft({ ...context, courseId: id }, (await draft(id)).revision, edit),
    publish: async (accepted: string[] = []) =>
      publishDraft(context, { revision: (await draft()).revision, accepted, note: "" }),
  };
}
