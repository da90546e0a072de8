import { pictureType } from "../course/read/course";
import { COURSE_LIMITS, PICTURE_TYPES } from "../course/schema";
import { sha256Hex } from "../hash";
import { RequestError } from "../request-error";
import { formatBytes } from "../ruby/limits";
import { uniqueSlug } from "./slug";
import type { CourseTree } from "./tree";

const SIGNATURES: [extension: string, start: RegExp][] = [
  ["png", /^\x89PNG/],
  ["jpg", /^\xff\xd8\xff/],
  ["gif", /^GIF8/],
  ["webp", /^RIFF.{4}WEBP/s],
  ["avif", /^.{4}ftyp.{0,40}avi[fs]/s],
  ["svg", /^(\xef\xbb\xbf)?\s*(<[?!].*)?<svg[\s>]/s],
];
const SNIFFED_BYTES = 4000;

/** Adds a picture and returns its path. The extension comes from the content, since file names are often wrong. */
export function addPicture(tree: CourseTree, fileName: string, bytes: Uint8Array): string {
  if (bytes.length > COURSE_LIMITS.pictureBytes)
    throw new RequestError(
      `${fileName} is larger than ${formatBytes(COURSE_LIMITS.pictureBytes)}, the limit. Save it smaller.`,
    );
  const start = String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES));
  const [extension] = SIGNATURES.find(([, signature]) => signature.test(start)) ?? [];
  if (!extension)
    throw new RequestError(
      `${fileName} is not a picture that browsers show. Save it as one of ${Object.keys(PICTURE_TYPES).join(", ")}.`,
    );

  const hash = sha256Hex(bytes);
  const duplicate = tree.files.find((file) => file.hash === hash && pictureType(file.path));
  if (duplicate) return duplicate.path;
  const pathOf = (name: string): string => `pictures/${name}.${extension}`;
  const path = pathOf(
    uniqueSlug(fileName.replace(/\.\w+$/, ""), "picture", (name) => Boolean(tree.file(pathOf(name)))),
  );
  tree.put(path, bytes);
  return path;
}
