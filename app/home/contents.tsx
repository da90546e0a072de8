import type { ReactNode } from "react";
import type { Course } from "@/engine/course/model";
import { lessonUrl } from "@/engine/urls";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import styles from "./home.module.css";

export function Contents({ course }: { course: Course }): ReactNode {
  return (
    <div className={styles.contents}>
      {course.parts.map(({ title, lessons: [first, ...rest] }) =>
        first ? (
          <div key={first.file}>
            {title && <h3>{title}</h3>}
            <ol start={course.lessons.indexOf(first) + 1}>
              {[first, ...rest].map((lesson) => (
                <li key={lesson.file}>
                  <Link href={lessonUrl(course.id, lesson.slug)}>
                    <InlineCode text={lesson.title} />
                  </Link>
                </li>
              ))}
            </ol>
          </div>
        ) : null,
      )}
    </div>
  );
}
