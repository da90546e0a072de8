import type { ReactNode } from "react";
import type { Problem } from "@/engine/course/model";
import { titleFromName } from "@/engine/course/read/names";
import { InlineCode } from "@/ui/kit/inline-code";
import { editorUrl } from "../urls";
import styles from "./course.module.css";

export type LessonNames = Record<string, { title: string; handle: string } | undefined>;

interface Props {
  kind: "Problems" | "Warnings";
  courseId: string;
  lessons: LessonNames;
  problems: Problem[];
}

const MAX_SHOWN = 50;

/** What the check found in a whole course, each with a link to its line. */
export function ReviewList({ kind, courseId, lessons, problems }: Props): ReactNode {
  return (
    <ul aria-label={kind} className={styles.problems} data-kind={kind}>
      {problems.slice(0, MAX_SHOWN).map(({ file, line, message }) => {
        const lesson = lessons[file];
        const part = /^(.*)\/part\.yml$/.exec(file)?.[1];
        return (
          <li key={`${file}:${line}:${message}`}>
            {lesson ? (
              <a href={editorUrl(courseId, lesson.handle, line)}>
                <InlineCode text={`${lesson.title}, line ${line}`} />
              </a>
            ) : (
              <strong>
                {part ? `The part “${titleFromName(part)}”` : file === "course.yml" ? "The course" : file}
              </strong>
            )}
            <p>
              <InlineCode
                text={part && kind === "Problems" ? `${message} Renaming the part corrects this.` : message}
              />
            </p>
          </li>
        );
      })}
      {problems.length > MAX_SHOWN && <li>And {problems.length - MAX_SHOWN} more.</li>}
    </ul>
  );
}
