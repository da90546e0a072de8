import type { Definition, Image, Link } from "mdast";
import { decodeSegment } from "../../decode-url";
import { encodePath } from "../../encode-path";
import type { ReadContext } from "./context";
import { lineOf } from "./elements";
import { nameWithoutNumber } from "./names";

const BASE = "course://folder/";

/** Validates a link. A relative one names a lesson, by its slug or its file, and is recorded and rewritten. */
export function checkLink(link: Link | Definition, { lesson, report }: ReadContext): void {
  const scheme = URL.canParse(link.url, BASE) ? new URL(link.url, BASE).protocol : null;
  if (scheme === "course:" && !link.url.startsWith("/")) {
    const { pathname, hash } = new URL(link.url, BASE);
    const slug = nameWithoutNumber(decodeSegment(pathname));
    const anchor = decodeSegment(hash.slice(1));
    lesson.links.push({ slug, anchor, line: lineOf(link) });
    // Relative to the course's URL, which the page prepends.
    link.url = `./${encodeURIComponent(slug || lesson.slug)}${hash}`;
  }
  if (scheme && ["course:", "http:", "https:", "mailto:"].includes(scheme)) return;
  report(
    lineOf(link),
    `The link to ${link.url.slice(0, 60)} is not allowed. Link to a page, with https:// or a relative URL.`,
  );
  link.url = "";
}

/** Resolves a picture's URL in the lesson `file` to a path in the course's folder. Null if it points outside. */
export function locatePicture(href: string, file: string): { path: string; encoded: string } | null {
  const lessonUrl = BASE + encodePath(file);
  const url = URL.canParse(href, lessonUrl) ? new URL(href, lessonUrl) : null;
  return url?.href.startsWith(BASE) ? { path: decodeSegment(url.pathname.slice(1)), encoded: url.pathname } : null;
}

/** Records a picture, and rewrites its URL as its path in the course's folder. */
export function resolvePicture(picture: Image | Definition, { lesson, report }: ReadContext): void {
  const located = locatePicture(picture.url, lesson.file);
  if (!located) {
    report(
      lineOf(picture),
      "A picture must be a file in the course. Save it beside the lesson, and name it by its path from there.",
    );
    picture.url = "";
    return;
  }
  picture.url = located.encoded;
  lesson.pictures.push({ path: located.path, line: lineOf(picture) });
}
