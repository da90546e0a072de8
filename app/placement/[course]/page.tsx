import type { Metadata } from "next";
import type { ReactNode } from "react";
import { courseAddress, lessonAddress } from "@/app/addresses";
import { type CourseProps, findCourse } from "@/app/backend";
import { ExerciseBlock } from "@/app/lesson/exercise/exercise-block";
import { plainSetting } from "@/app/lesson/prose";
import { Link } from "@/app/shell/link";
import { Notice } from "@/app/shell/notice";
import { Page, PageHeading } from "@/app/shell/page-frame";
import type { Lesson } from "@/engine/course/model";
import { placementQuestions } from "@/engine/course/placement";
import { type Destination, Quiz } from "./quiz";

export const metadata: Metadata = { title: "Find where to start" };

export default async function PlacementPage(props: CourseProps): Promise<ReactNode> {
  const course = await findCourse(props);
  const questions = placementQuestions(course);
  const last = questions.at(-1)?.lesson;
  const destination = ({ title, slug }: Lesson): Destination => ({ title, address: lessonAddress(course.id, slug) });
  return (
    <Page>
      <PageHeading
        above={<Link href={courseAddress(course.id)}>{course.title}</Link>}
        title="Find where to start"
        lead="A few questions from across the course. The result is only a suggestion: your answers are kept only in this tab, and every lesson stays open."
      />
      {last ? (
        <Quiz
          id={[course.id, ...questions.map(({ exercise }) => exercise.id)].join("/")}
          questions={questions.map(({ exercise, lesson }) => ({
            view: <ExerciseBlock exercise={exercise} setting={plainSetting(course.id)} />,
            lesson: destination(lesson),
          }))}
          afterAll={destination(course.lessons[course.lessons.indexOf(last) + 1] ?? last)}
        />
      ) : (
        <Notice title="This course has no questions">Start with its first lesson.</Notice>
      )}
    </Page>
  );
}
