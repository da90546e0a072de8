import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Lesson } from "@/engine/course/model";
import { courseUrl, lessonUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { type Destination, Quiz } from "./quiz";

export const metadata: Metadata = { title: "Find where to start" };

export default async function PlacementPage(props: RouteProps<"GET /placement/[course]">): Promise<ReactNode> {
  const { course, questions } = await load("GET /placement/[course]", props);
  const last = questions.at(-1)?.lesson;
  const destination = ({ title, slug }: Lesson): Destination => ({ title, url: lessonUrl(course.id, slug) });
  return (
    <Page>
      <PageHeading
        eyebrow={<Link href={courseUrl(course.id)}>{course.title}</Link>}
        title="Find where to start"
        lead="A few questions from across the course. The result is only a suggestion: your answers are kept only in this tab, and every lesson stays open."
      />
      {last ? (
        <Quiz
          courseId={course.id}
          questions={questions.map(({ exercise, lesson }) => ({
            exercise,
            lesson: destination(lesson),
          }))}
          fallback={destination(course.lessons[course.lessons.indexOf(last) + 1] ?? last)}
        />
      ) : (
        <Notice title="This course has no questions">Start with its first lesson.</Notice>
      )}
    </Page>
  );
}
