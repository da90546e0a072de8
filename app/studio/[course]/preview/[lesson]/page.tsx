import type { Metadata } from "next";
import type { ReactNode } from "react";
import { studioAddress } from "@/app/addresses";
import { Link } from "@/app/shell/link";
import { Page } from "@/app/shell/page-frame";
import { ProblemList } from "@/app/shell/problem-list";
import { editorAddress } from "@/app/studio/addresses";
import { forStudio } from "@/engine/studio/advice";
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
          <Link href={editorAddress(draft.id, handle)}>Edit this lesson</Link>, or go{" "}
          <Link href={studioAddress(draft.id)}>back to the course</Link>.
        </p>
        {lesson.problems.length > 0 && <ProblemList problems={forStudio(lesson.problems, draft.course.lessons)} />}
      </div>
      <Preview draft={draft} lesson={lesson} />
    </Page>
  );
}
