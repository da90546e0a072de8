import { formatSize } from "@/engine/format-size";
import { Library } from "@/engine/library/library";
import { plural } from "@/engine/plural";
import { loadParser, startNodeRuby } from "@/engine/ruby/hosts/node";
import { RUBY_IMAGE } from "@/hosts/server/paths";
import { buildSite } from "@/hosts/server/site/build";
import { mayHoldSite, writeSite } from "@/hosts/server/site/write";
import { courseFolders, formatProblem, readCourseFolder } from "./arguments/course-folder";
import { CommandError, USAGE_ERROR } from "./command-error";

interface SiteOptions {
  course?: string[];
  base: string;
  bundled: boolean;
}

export async function site(folder: string, { course = [], base, bundled }: SiteOptions): Promise<number> {
  if (!bundled && course.length === 0)
    throw new CommandError("With --no-bundled the site would be empty. Name a course with --course DIR.", USAGE_ERROR);
  if (!mayHoldSite(folder))
    throw new CommandError(
      `${folder} is neither an empty folder nor a site that this command wrote. Choose another name; nothing was written.`,
      USAGE_ERROR,
    );
  const parsed = courseFolders(course, bundled).map((source) => ({ folder: source, ...readCourseFolder(source) }));
  const ruby = startNodeRuby(RUBY_IMAGE);
  try {
    const library = new Library(
      parsed.map((one) => ({ folder: one.folder, load: () => one })),
      { ruby, parse: loadParser(RUBY_IMAGE) },
    );
    const { courses, unserved } = await library.load();
    const problems = new Set(
      [...parsed, ...unserved].flatMap((one) => one.problems.map((problem) => formatProblem(one.folder, problem))),
    );
    if (problems.size > 0)
      throw new CommandError(
        [...problems, `Fix ${problems.size === 1 ? "that" : "those"} and try again; nothing was written.`].join("\n"),
      );

    const files = await buildSite(library, base);
    try {
      writeSite(folder, files);
    } catch (error) {
      throw new CommandError(
        `Cannot write to ${folder} (${(error as NodeJS.ErrnoException).code}). Choose a folder that you may write to, on a disk with room.`,
      );
    }
    const bytes = [...files.values()].reduce((sum, content) => sum + Buffer.byteLength(content), 0);
    const lessons = courses.flatMap((one) => one.lessons).length;
    console.log(
      [
        `Wrote ${plural(courses.length, "course")} with ${plural(lessons, "lesson")} to ${folder}: ${plural(files.size, "file")}, ${formatSize(bytes)}.`,
        `Put it on any file host, at the path ${base}${base === "/" ? " (for another path, add --base)" : ""}.`,
        "A site holds its solutions, and anyone who can open it can read them. For marks, use serve --classroom.",
      ].join("\n"),
    );
    return 0;
  } finally {
    ruby.close();
  }
}
