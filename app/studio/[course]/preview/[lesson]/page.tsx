import type { Metadata } from "next";
import type { ReactNode } from "react";
import { editorUrl } from "@/app/studio/urls";
import { plainTitle } from "@/engine/classes/assigned";
import { forStudio } from "@/engine/studio/advice";
import { studioUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { Link } from "@/ui/kit/link";
import { Page } from "@/ui/kit/page-frame";
import { ProblemList } from "@/ui/kit/problem-list";
import { Preview } from "../preview";
import styles from "../preview.module.css";

const ROUTE = "GET /studio/[course]/preview/[lesson]";

export async function generateMetadata(props: RouteProps<typeof ROUTE>): Promise<Metadata> {
  const { preview } = await load(ROUTE, props);
  return { title: `${plainTitle(preview.lesson)} · Preview` };
}

export default async function PreviewPage(props: RouteProps<typeof ROUTE>): Promise<ReactNode> {
  const { id, handle, preview } = await load(ROUTE, props);
  const { course, lesson } = preview;
  return (
    <Page key={`${id}/${handle}`}>
      <div className={styles.banner}>
        <p>
          A preview of the draft. Nothing that you answer here is stored.{" "}
          <Link href={editorUrl(id, handle)}>Edit this lesson</Link>, or go{" "}
          <Link href={studioUrl(id)}>back to the course</Link>.
        </p>
        {lesson.problems.length > 0 && <ProblemList problems={forStudio(lesson.problems, course.lessons)} />}
      </div>
      <Preview {...preview} />
    </Page>
  );
}
