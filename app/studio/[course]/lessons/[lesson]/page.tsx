import type { Metadata } from "next";
import type { ReactNode } from "react";
import { plainTitle } from "@/engine/classes/assigned";
import type { Lesson } from "@/engine/course/model";
import { load, type RouteProps } from "@/ui/client/load";
import { Preview } from "../../preview/preview";
import { Workspace } from "./workspace";

const ROUTE = "GET /studio/[course]/lessons/[lesson]";

export async function generateMetadata(props: RouteProps<typeof ROUTE>): Promise<Metadata> {
  const { lesson } = await load(ROUTE, props);
  return { title: `${plainTitle(lesson)} · Studio` };
}

/** The line on which each element of the preview starts, or null where that is not known. */
const startLines = ({ body }: Lesson): (number | null)[] =>
  body.children.flatMap((node) => {
    if (node.type !== "element") return [];
    const block = node.data?.block;
    return [block && "line" in block ? block.line : (node.position?.start.line ?? null)];
  });

export default async function EditorPage(props: RouteProps<typeof ROUTE>): Promise<ReactNode> {
  const { course, lesson, preview } = await load(ROUTE, props);
  const isEmpty = preview.lesson.body.children.length === 0;
  return (
    <Workspace
      // Keyed by the URL, so that a rename in another tab does not remount the editor.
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
