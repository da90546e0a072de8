import type { Metadata } from "next";
import type { ReactNode } from "react";
import { distinctTitle } from "@/engine/course/copies";
import { lessonUrl } from "@/engine/urls";
import { load } from "@/ui/client/load";
import { Page } from "@/ui/kit/page-frame";
import { ProblemList } from "@/ui/kit/problem-list";
import { Contents } from "./home/contents";
import { Home } from "./home/home";
import styles from "./home/home.module.css";
import { isBundled, Welcome } from "./home/welcome";

export async function generateMetadata(): Promise<Metadata> {
  const [main] = (await load("GET /")).courses;
  return main && !isBundled(main) ? { title: main.title, description: main.summary || null } : {};
}

export default async function HomePage(): Promise<ReactNode> {
  const { courses, unserved, showcase } = await load("GET /");
  const [main] = courses;
  const first = main?.lessons[0];
  return (
    <Page wide>
      <Home
        courses={courses.map((course) => ({
          id: course.id,
          title: distinctTitle(courses, course),
          summary: course.summary,
          lessons: course.lessons.length,
          exercises: course.lessons.flatMap(({ exercises }) => exercises).length,
        }))}
        start={main && first ? { title: first.title, url: lessonUrl(main.id, first.slug) } : null}
        welcome={main && <Welcome course={main} showcase={showcase} />}
        contents={main && <Contents course={main} />}
      />
      {unserved.map(({ folder, problems }) => (
        <section key={folder} className={styles.course}>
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
