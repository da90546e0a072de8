"use client";

import { type ReactNode, useLayoutEffect } from "react";
import { plural } from "@/engine/plural";
import { companionUrl, courseUrl } from "@/engine/urls";
import { BackupReminder } from "@/ui/backup/backup-reminder";
import { markReturning } from "@/ui/client/returning";
import { useData } from "@/ui/client/use-data";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { LoadFailure } from "@/ui/kit/loading";
import { SolvedMeter } from "@/ui/lesson/solved-meter";
import styles from "./home.module.css";
import { BookmarkContext } from "./start-link";
import { Today } from "./today";

interface CourseSummary {
  id: string;
  title: string;
  summary: string;
  lessons: number;
  exercises: number;
}

interface Props {
  courses: CourseSummary[];
  /** The first lesson of the first course. */
  start: { title: string; url: string } | null;
  welcome: ReactNode;
  /** The first course's. */
  contents: ReactNode;
}

/** The HTML holds both a newcomer's welcome and a returning learner's day. The style sheet shows one of them. */
export function Home({ courses, start, welcome, contents }: Props): ReactNode {
  const { data, failure } = useData("GET /api/home", {}, { isOverview: true });
  useLayoutEffect(() => {
    if (data) markReturning(!data.isNewcomer);
  }, [data]);
  const solvedIn = (id: string): number | null => data?.courses.find((course) => course.id === id)?.solved ?? null;
  return (
    <>
      <div className={styles.forNewcomers}>
        <BookmarkContext value={data?.bookmark ?? null}>{welcome}</BookmarkContext>
      </div>
      <div className={styles.forReturning}>
        <Today state={data} start={start} />
        <LoadFailure failure={failure} />
        <BackupReminder />
      </div>
      {courses.map(({ id, title, summary, lessons, exercises }, position) => (
        <section key={id} className={styles.course}>
          <header>
            <p className="eyebrow">
              {plural(lessons, "lesson")}
              {solvedIn(id) === exercises && exercises > 0 && (
                <>
                  {" · "}
                  <Link href={companionUrl(id, "finish")}>Finished</Link>
                </>
              )}
            </p>
            <h2>
              <Link href={courseUrl(id)}>{title}</Link>
            </h2>
            {summary && (
              <p>
                <InlineCode text={summary} />
              </p>
            )}
            <SolvedMeter solved={solvedIn(id)} total={exercises} />
          </header>
          {position === 0 && contents}
        </section>
      ))}
    </>
  );
}
