import { Library } from "@/engine/library/library";
import { loadParser } from "@/engine/ruby/hosts/node";
import type { Ruby } from "@/engine/ruby/hosts/runner";
import { CHECKING_WORKERS, Checker } from "@/engine/studio/checker";
import { TreeReader } from "@/engine/studio/reader";
import type { Store } from "@/prisma/store/store";
import { PARSED_LESSONS, RUBY_IMAGE } from "../paths";
import { nodePlatform } from "../platform/platform";
import { startRubyPool } from "../ruby-pool";
import { FolderSource } from "./folder-source";
import { lessonThread } from "./lesson-thread";
import { readerWithParsedLessons } from "./parsed-lessons";

/** The courses in these folders, and those published in the store. No thread starts until a draft needs it. */
export function openLibrary(folders: string[], ruby: Ruby, store: Store): Library {
  const readLesson = readerWithParsedLessons(PARSED_LESSONS);
  const parse = loadParser(RUBY_IMAGE);
  return new Library(
    folders.map((folder) => new FolderSource(folder, readLesson)),
    { ruby, parse },
    {
      publications: store.studio.versions,
      reader: new TreeReader(lessonThread()),
      checker: new Checker(startRubyPool(CHECKING_WORKERS), parse),
      platform: nodePlatform,
    },
  );
}
