import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Course } from "@/engine/course/model";
import { sha256Hex } from "@/engine/hash";
import type { Library } from "@/engine/library/library";
import { siteFilesOf } from "@/engine/ruby/hosts/files";
import { readManifest } from "@/engine/ruby/hosts/node";
import { projectZip, servedProjects } from "@/operations/courses/project-zip";
import type { Host } from "@/operations/run";
import { packCourses } from "../../browser/pack-courses";
import { filesIn, NEXT_STATIC } from "../app-files";
import { installFiles } from "../install-files";
import { startNext } from "../pages/next";
import { ROOT, RUBY_IMAGE, SITE_HOST } from "../paths";
import { inventoryFiles } from "./inventory";
import { sitePages } from "./pages";

/** By path, with `/` as the separator. */
export type SiteFiles = Map<string, Uint8Array | string>;

function hashOf(files: SiteFiles): string {
  const hash = createHash("sha256");
  for (const [path, content] of files) hash.update(`${path}\0`).update(content);
  return hash.digest("hex").slice(0, 12);
}

/** At the paths where the server has them, so that a page needs no script to show or download one. */
async function* courseFiles(library: Library, course: Course): AsyncGenerator<[string, Uint8Array]> {
  for (const lesson of course.lessons) {
    for (const { path } of lesson.pictures) {
      const picture = await library.picture(course.id, path);
      if (picture) yield [`api/courses/${course.id}/pictures/${path}`, picture.bytes];
    }
    for (const { name } of servedProjects(lesson))
      yield [`api/courses/${course.id}/projects/${name}`, projectZip(course, name)];
  }
}

/** The bundler's runtime has the path of its files written in. */
const rebaseRuntime = ([path, content]: [string, Buffer], base: string): [string, Buffer | string] =>
  /\/turbopack-[^/]*\.js$/.test(path)
    ? [path, String(content).replace('"/_next/"', () => `"${base}_next/"`)]
    : [path, content];

/** Every file of a site with the library's courses. */
export async function buildSite(library: Library, base: string): Promise<SiteFiles> {
  const { courses } = await library.load();
  const ruby = readManifest(RUBY_IMAGE);
  const packed = await packCourses(library);
  const coursesPath = `host/courses-${sha256Hex(packed).slice(0, 12)}.bin`;
  const { hostScript } = JSON.parse(readFileSync(join(SITE_HOST, "manifest.json"), "utf8"));
  const files: SiteFiles = new Map<string, Uint8Array | string>([
    ...filesIn(NEXT_STATIC, "_next/static/").map((file) => rebaseRuntime(file, base)),
    ...siteFilesOf(ruby).map(({ source, path }) => [path, readFileSync(join(RUBY_IMAGE, source))] as const),
    ...filesIn(SITE_HOST, "host/"),
    ...installFiles(base),
    [coursesPath, packed],
    ["icon.svg", readFileSync(join(ROOT, ".next", "server", "app", "icon.svg.body"))],
    ["NOTICES.txt", readFileSync(join(ROOT, "dist", "NOTICES.txt"))],
  ]);
  for (const course of courses) for await (const [path, bytes] of courseFiles(library, course)) files.set(path, bytes);

  const site = {
    version: hashOf(files),
    writtenMs: Date.now(),
    hostScript: `host/${hostScript}`,
    courses: coursesPath,
  };
  const config = { base, isClassroom: false, ruby, site };
  // A shared page's operation has no share of the store.
  const next = await startNext({ library } as Host, config, false);
  for await (const [path, content] of sitePages(next, courses, config)) files.set(path, content);
  return new Map([...files, ...inventoryFiles(files, site)]);
}
