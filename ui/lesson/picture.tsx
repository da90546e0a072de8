import type { ReactNode } from "react";
import { decodeSegment } from "@/engine/decode-url";
import type { LessonContext } from "@/operations/courses/lesson-context";
import { pictureUrl } from "./course-api";

interface Props {
  /** From the course's folder, escaped. */
  src: string;
  alt: string;
  title: string | undefined;
  context: LessonContext;
}

/** Its size is stated, so that the text stays put when it arrives. */
export async function Picture({ src, alt, title, context }: Props): Promise<ReactNode> {
  const path = decodeSegment(src.slice(1));
  // A picture that cannot be read must not take the lesson with it.
  const size = await context.pictureSize(path).catch(() => null);
  // biome-ignore lint/performance/noImgElement: a course's pictures are served as their author saved them
  return <img src={pictureUrl(context.courseId, path)} alt={alt} title={title} {...size} />;
}
