import { cache, type ReactNode } from "react";
import { openVisit } from "@/app/backend";
import { decodeSegment } from "@/engine/decode-url";
import type { PictureSize } from "@/engine/picture-size";
import { pictureApi } from "@/engine/urls";
import type { LessonContext } from "./prose";

interface Props {
  /** From the course's folder, escaped. */
  address: string;
  alt: string;
  title: string | undefined;
  context: LessonContext;
}

/** Once for a page, however many pictures it shows. */
const servedFiles = cache(async (courseId: string) => (await openVisit()).library.filesOf(courseId));

async function sizeOf(path: string, { courseId, preview }: LessonContext): Promise<PictureSize | null> {
  const files = preview?.files ?? (await servedFiles(courseId));
  return files && (await openVisit()).library.pictureSize(courseId, files, path);
}

/** Its size is stated, so that the text stays put when it arrives. */
export async function Picture({ address, alt, title, context }: Props): Promise<ReactNode> {
  // A picture that cannot be read must not take the lesson with it.
  const size = await sizeOf(decodeSegment(address.slice(1)), context).catch(() => null);
  // biome-ignore lint/performance/noImgElement: a course's pictures are served as their author saved them
  return <img src={pictureApi(context.courseId, address)} alt={alt} title={title} {...size} />;
}
