import type { Metadata } from "next";
import type { ReactNode } from "react";
import { editorUrl } from "@/app/studio/urls";
import { forStudio } from "@/engine/studio/advice";
import { studioUrl } from "@/engine/urls";
import { Link } from "@/ui/kit/link";
import { Page } from "@/ui/kit/page-frame";
import { ProblemList } from "@/ui/kit/problem-list";
import { type DraftLessonProps, openDraftLesson } from "../../open-draft";
import { Preview } from "../preview";
import styles from "../preview.module.css";

export async function generateMetadata(props: DraftLessonProps): Promise<Metadata> {
  return { title: `${(await openDraftLesson(props)).lesson.title.replaceAll("`", "")} · Preview` };
}

export default async function PreviewPage(props: DraftLessonProps): Promise<ReactNode> {
  const { draft, lesson, handle } = await openDraftLesson(props);
  return (
    <Page key={`${draft.id}/${handle}`}>
      <div className={styles.banner}>
        <p>
          A preview of the draft. Nothing that you answer here is stored.{" "}
          <Link href={editorUrl(draft.id, handle)}>Edit this lesson</Link>, or go{" "}
          <Link href={studioUrl(draft.id)}>back to the course</Link>.
        </p>
        {lesson.problems.length > 0 && <ProblemList problems={forStudio(lesson.problems, draft.course.lessons)} />}
      </div>
      <Preview draft={draft} lesson={lesson} />
    </Page>
  );
}
