import type { ReactNode } from "react";
import type { ProseData } from "@/engine/course/block-data";
import type { Lesson } from "@/engine/course/model";
import { stripPreviewPrefix } from "@/engine/course/preview-id";
import { companionUrl, lessonUrl } from "@/engine/urls";
import { InlineCode } from "../kit/inline-code";
import { Link } from "../kit/link";
import { ProseView } from "./block";
import styles from "./lesson.module.css";

interface Props {
  lesson: Lesson;
  next: Lesson | undefined;
  courseId: string;
  recap: ProseData | null;
  deck: ReactNode;
  children: ReactNode;
}

export function LessonFooter({ lesson: { headings, title }, next, courseId, recap, deck, children }: Props): ReactNode {
  return (
    <footer className={styles.footer}>
      <h2>What you learned</h2>
      {recap ? (
        <ProseView prose={recap} />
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
            <Link href={lessonUrl(courseId, next.slug)}>
              <InlineCode text={next.title} />
            </Link>
            . <InlineCode text={next.summary} />
          </>
        ) : (
          <>
            That was the last lesson. A few minutes of <Link href="/review">reviewing</Link> each day will keep it
            learned. {/* A draft has no finish page. */}
            {!stripPreviewPrefix(courseId) && (
              <>
                See <Link href={companionUrl(courseId, "finish")}>what you built, and what to drill</Link>.
              </>
            )}
          </>
        )}
      </p>
      {children}
    </footer>
  );
}
