import type { ReactNode } from "react";
import { decodeSegment } from "@/engine/decode-url";
import type { LessonContext } from "@/operations/courses/lesson-context";
import { pictureUrl } from "./course-api";

interface Props {
  /** Relative to the course's folder, and URL-encoded. */
  src: string;
  alt: string;
  title: string | undefined;
  context: LessonContext;
}

/** The image has a width and height, so that the text does not shift when it loads. */
export async function Picture({ src, alt, title, context }: Props): Promise<ReactNode> {
  const path = decodeSegment(src.slice(1));
  // A picture that cannot be read must not break the lesson.
  const size = await context.pictureSize(path).catch(() => null);
  // biome-ignore lint/performance/noImgElement: a course's pictures are served as their author saved them
  return <img src={pictureUrl(context.courseId, path)} alt={alt} title={title} {...size} />;
}
