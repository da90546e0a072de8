import type { Definition, Image, Link } from "mdast";
import { decodeSegment } from "../../decode-url";
import { lineOf } from "./elements";
import { nameWithoutNumber } from "./names";
import type { Reading } from "./reading";

const BASE = "course://folder/";

/** A relative link names a lesson, by its slug or by its file. */
export function checkLink(link: Link | Definition, { lesson, report }: Reading): void {
  const scheme = URL.canParse(link.url, BASE) ? new URL(link.url, BASE).protocol : null;
  if (scheme === "course:" && !link.url.startsWith("/")) {
    const { pathname, hash } = new URL(link.url, BASE);
    const [slug, anchor] = [nameWithoutNumber(decodeSegment(pathname)), decodeSegment(hash.slice(1))];
    lesson.links.push({ slug, anchor, line: lineOf(link) });
    // From the course's address, which the page puts in front.
    link.url = `./${encodeURIComponent(slug || lesson.slug)}${hash}`;
  }
  if (scheme && ["course:", "http:", "https:", "mailto:"].includes(scheme)) return;
  report(
    lineOf(link),
    `The link to ${link.url.slice(0, 60)} is not allowed. Link to a page, with https:// or a relative address.`,
  );
  link.url = "";
}

/** The path from the course's folder that a picture's address names in the lesson `file`. Null if it leads outside. */
export function locatePicture(address: string, file: string): { path: string; encoded: string } | null {
  const lessonUrl = BASE + file.split("/").map(encodeURIComponent).join("/");
  const url = URL.canParse(address, lessonUrl) ? new URL(address, lessonUrl) : null;
  return url?.href.startsWith(BASE) ? { path: decodeSegment(url.pathname.slice(1)), encoded: url.pathname } : null;
}

/** Rewrites a picture's address as its path from the course's folder. */
export function placePicture(picture: Image | Definition, { lesson, report }: Reading): void {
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
