import type { ReactNode } from "react";
import type { Lesson } from "@/engine/course/model";
import { lessonUrl } from "@/engine/urls";
import type { LessonContext } from "@/operations/courses/lesson-context";
import { InlineCode } from "../kit/inline-code";
import { Link } from "../kit/link";
import { ProseView } from "./block";
import styles from "./lesson.module.css";

interface Props {
  lesson: Lesson;
  next: Lesson | undefined;
  context: LessonContext;
  deck: ReactNode;
  children: ReactNode;
}

export function LessonFooter({ lesson: { recap, headings, title }, next, context, deck, children }: Props): ReactNode {
  return (
    <footer className={styles.footer}>
      <h2>What you learned</h2>
      {recap ? (
        <ProseView prose={recap} context={context} />
      ) : (
        <p>
          <InlineCode text={headings.map(({ text }) => text).join(" · ") || title} />
        </p>
      )}
      {deck}
      <h3>What comes next</h3>
      <p>
        {next ? (
          <>
            <Link href={lessonUrl(context.courseId, next.slug)}>
              <InlineCode text={next.title} />
            </Link>
            . <InlineCode text={next.summary} />
          </>
        ) : (
          <>
            That was the last lesson. A few minutes of <Link href="/review">reviewing</Link> each day will keep it
            learned.
          </>
        )}
      </p>
      {children}
    </footer>
  );
}
