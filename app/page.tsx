import type { ReactNode } from "react";
import { distinctTitle } from "@/engine/course/copies";
import { lessonUrl } from "@/engine/urls";
import { load } from "@/ui/client/load";
import { Page } from "@/ui/kit/page-frame";
import { ProblemList } from "@/ui/kit/problem-list";
import { Home } from "./home/home";
import styles from "./home/home.module.css";

export default async function HomePage(): Promise<ReactNode> {
  const { courses, unserved, showcase } = await load("GET /");
  const summaries = courses.map((course) => ({
    id: course.id,
    title: distinctTitle(courses, course),
    summary: course.summary,
    lessons: course.lessons.length,
    exercises: course.lessons.flatMap(({ exercises }) => exercises).length,
    firstUrl: course.lessons[0] && lessonUrl(course.id, course.lessons[0].slug),
  }));
  return (
    <Page wide>
      <Home courses={summaries} showcase={showcase} />
      {unserved.map(({ folder, problems }) => (
        <section key={folder} className={styles.section}>
          <h2>A course could not be served</h2>
          <p>
            Fix it in <code>{folder}</code>, then reload this page.
          </p>
          <ProblemList problems={problems} />
        </section>
      ))}
    </Page>
  );
}
