import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Lesson } from "@/engine/course/model";
import { load, type RouteProps } from "@/ui/client/load";
import { Preview } from "../../preview/preview";
import { Desk } from "./desk";

export async function generateMetadata(props: RouteProps<"GET /studio/[course]/lessons/[lesson]">): Promise<Metadata> {
  return {
    title: `${(await load("GET /studio/[course]/lessons/[lesson]", props)).lesson.title.replaceAll("`", "")} · Studio`,
  };
}

/** The line on which each element of the preview starts, or null where that is not known. */
const startLines = ({ body }: Lesson): (number | null)[] =>
  body.children.flatMap((node) => {
    if (node.type !== "element") return [];
    const block = node.data?.block;
    return [block && "line" in block ? block.line : (node.position?.start.line ?? null)];
  });

export default async function EditorPage(
  props: RouteProps<"GET /studio/[course]/lessons/[lesson]">,
): Promise<ReactNode> {
  const { course, lesson, preview } = await load("GET /studio/[course]/lessons/[lesson]", props);
  const isEmpty = preview.lesson.body.children.length === 0;
  return (
    <Desk
      // By the URL, so that a rename in another tab does not interrupt the typing.
      key={`${course.id}/${(await props.params).lesson}`}
      course={course}
      lesson={lesson}
      preview={
        isEmpty && preview.lesson.problems.length > 0
          ? null
          : { page: <Preview {...preview} />, startLines: startLines(preview.lesson), isEmpty }
      }
    />
  );
}
