import type { Metadata } from "next";
import type { ReactNode } from "react";
import { lessonUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { Page } from "@/ui/kit/page-frame";
import { Finish } from "./finish";

export const metadata: Metadata = { title: "What you built" };

export default async function FinishPage(props: RouteProps<"GET /finish/[course]">): Promise<ReactNode> {
  const { course } = await load("GET /finish/[course]", props);
  const lessons = course.lessons.map(({ slug, title, summary, exercises, projects, problems }) => ({
    title,
    summary,
    url: lessonUrl(course.id, slug),
    exerciseIds: exercises.map(({ id }) => id),
    projects: (problems.length > 0 ? [] : projects).map(({ name, from }) => ({
      name,
      ownUrl: from ? lessonUrl(course.id, slug, `project-${name}`) : null,
    })),
  }));
  return (
    <Page>
      <Finish courseId={course.id} title={course.title} lessons={lessons} />
    </Page>
  );
}
