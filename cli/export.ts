import { extname } from "node:path";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { cardsOfCourses } from "@/engine/course/cards";
import { plural } from "@/engine/plural";
import { deviceTimeZone } from "@/engine/review/settings";
import { startNodeRuby } from "@/engine/ruby/hosts/node";
import { openLibrary } from "@/hosts/server/library/open";
import { RUBY_IMAGE } from "@/hosts/server/paths";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { EXPORT_FORMATS } from "@/operations/jobs";
import { startedCourseNotes } from "@/operations/transfer/course-notes";
import { performJob } from "@/operations/transfer/perform-job";
import { courseFolders } from "./arguments/course-folder";
import { type DataOptions, withStore } from "./arguments/data";
import { requireWritable } from "./arguments/files";
import { CommandError } from "./command-error";

export async function exportCommand(
  path: string,
  options: DataOptions & { deck?: string; course?: string[] },
): Promise<number> {
  const format = EXPORT_FORMATS.find((known) => `.${known}` === extname(path).toLowerCase());
  if (!format)
    throw new CommandError(`The extension picks the format. End the file's name in .apkg, .csv, .tsv or .txt.`);
  requireWritable(path);

  const ruby = startNodeRuby(RUBY_IMAGE);
  const folders = courseFolders(options.course);
  const { notes, cards, media } = await withStore(options, async (store) => {
    const library = openLibrary(folders, ruby, store);
    const userId = LOCAL_USER_ID;
    const statuses = await store.of(userId).schedules.courseStatuses();
    const courseNotes = await startedCourseNotes(
      library,
      statuses.size > 0 ? cardsOfCourses((await library.load()).courses) : [],
      statuses,
    );
    const missing = [...statuses.values()].filter(({ isJoined }) => isJoined).length - courseNotes.length;
    if (missing > 0 && options.deck === undefined)
      console.error(
        `Left out: ${plural(missing, "started card")} of other courses. Name their folders with --course DIR.`,
      );
    const input = { userId, timeZone: deviceTimeZone(), path, format, deck: options.deck, courseNotes };
    return performJob({ store, platform: nodePlatform }, "export", input);
  }).finally(() => ruby.close());
  console.log(
    `Exported ${plural(notes, "note")}, ${plural(cards, "card")} and ${plural(media, "media file")} to ${path}.`,
  );
  return 0;
}
