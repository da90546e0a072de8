"use client";

import { createContext, type ReactNode, use } from "react";
import type { ResultOf } from "@/operations/types";
import { type Loaded, useData } from "@/ui/client/use-data";
import { Icon } from "@/ui/kit/icons";
import { ButtonLink } from "@/ui/kit/link";
import { LoadFailure } from "@/ui/kit/loading";
import { SolvedMeter } from "@/ui/lesson/solved-meter";
import styles from "./contents.module.css";

// The parts of the contents that show the learner's progress.

const ROUTE = "GET /api/courses/[course]/progress";
const ProgressContext = createContext<Loaded<ResultOf<typeof ROUTE>>>({ data: null, failure: null });

export function WithProgress({ course, children }: { course: string; children: ReactNode }): ReactNode {
  return (
    <ProgressContext value={useData(ROUTE, { params: { course } }, { isOverview: true })}>{children}</ProgressContext>
  );
}

/** Null until the progress has loaded. */
function useSolved(exerciseIds: string[]): number | null {
  const { data } = use(ProgressContext);
  const passed = new Set(data?.passed);
  return data && exerciseIds.filter((id) => passed.has(id)).length;
}

export function Start({ firstUrl, exerciseIds }: { firstUrl: string; exerciseIds: string[] }): ReactNode {
  const { data, failure } = use(ProgressContext);
  return (
    <>
      <p className={styles.start}>
        <ButtonLink variant="primary" href={data?.bookmarkUrl ?? firstUrl}>
          {data?.bookmarkUrl ? "Continue where you left off" : "Start the first lesson"} <Icon name="right" />
        </ButtonLink>
        <SolvedMeter solved={useSolved(exerciseIds)} total={exerciseIds.length} />
      </p>
      <LoadFailure failure={failure} />
    </>
  );
}

interface EntryProps {
  number: number;
  /** Empty for a lesson that cannot be shown. */
  exerciseIds: string[];
  children: ReactNode;
}

export function Entry({ number, exerciseIds, children }: EntryProps): ReactNode {
  const solved = useSolved(exerciseIds);
  const total = exerciseIds.length;
  const isDone = total > 0 && solved === total;
  return (
    <li className={styles.entry} data-done={isDone || undefined}>
      <span className={styles.number}>{isDone ? <Icon name="check" /> : number}</span>
      <div>{children}</div>
      {total > 0 && (
        <span className={styles.tally} aria-busy={solved === null}>{`${solved ?? 0} of ${total} solved`}</span>
      )}
    </li>
  );
}
