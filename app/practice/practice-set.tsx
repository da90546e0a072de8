import { type ReactNode, useEffect, useMemo, useRef } from "react";
import type { ExerciseData } from "@/engine/course/block-data";
import { newId } from "@/engine/new-id";
import type { PracticeItem } from "@/engine/practice/plan";
import { type PracticeResult, settledResult } from "@/engine/practice/result";
import { afterLeaving, afterResult, afterStumble, type SetProgress, startSet } from "@/engine/practice/set";
import type { ResultOf } from "@/operations/types";
import { record } from "@/ui/client/outbox";
import { readTabState, useTabState } from "@/ui/client/use-tab-state";
import { Aside } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { BlockView } from "@/ui/lesson/block";
import { type Drill, DrillContext } from "@/ui/lesson/exercise/use-exercise";
import { LessonProvider } from "@/ui/lesson/lesson-context";
import styles from "./practice.module.css";
import { SetEnd } from "./set-end";

interface Props extends ResultOf<"GET /api/practice"> {
  stateName: string;
  onAgain(): void;
}

export function PracticeSet({ items, hasWeakTopics, isInClass, stateName, onAgain }: Props): ReactNode {
  const fresh = startSet(items.map(({ key }) => key));
  const [stored, store] = useTabState<SetProgress>(stateName);
  const { results, left } = stored ?? fresh;
  useEffect(() => {
    if (!stored) store(fresh);
  });
  const position = items.findIndex(({ key }) => !left.includes(key));
  const item = items[position];
  const container = useRef<HTMLDivElement>(null);

  /** A verdict arrives after the render that asked for it, so this reads the latest progress itself. */
  const update = ({ key, courseId, exercise }: PracticeItem, move: (progress: SetProgress) => SetProgress): void => {
    const before = readTabState<SetProgress>(stateName) ?? fresh;
    const after = move(before);
    if (after === before) return;
    store(after);
    const result = after.results[key];
    if (result && !before.results[key])
      record({ type: "practice", id: newId(), courseId, exerciseId: exercise.id, result, atMs: Date.now() });
  };
  const moveOn = (from: PracticeItem): void => {
    update(from, (progress) => afterLeaving(progress, from.key));
    container.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  };

  return (
    <div ref={container} tabIndex={-1} className={styles.set}>
      {item ? (
        <>
          <div className={styles.status}>
            <Aside>
              {hasWeakTopics
                ? "Mixed from the topics that gave you trouble."
                : "No topic stands out as weak, so this mixes what you have studied."}
            </Aside>
            <Marks results={items.map(({ key }) => results[key])} position={position} />
          </div>
          <Question
            key={item.key}
            item={item}
            title={`Question ${position + 1} of ${items.length}`}
            isInClass={isInClass}
            onMove={(move) => update(item, move)}
          />
          <div className={styles.controls} data-answered={item.key in results || undefined}>
            <p aria-live="polite">
              {item.key in results && (
                <>
                  <InlineCode text={`That was “${item.exercise.title}”, from `} />
                  <Link href={item.url}>
                    <InlineCode text={item.topic.title} />
                  </Link>
                  .
                </>
              )}
            </p>
            {item.key in results ? (
              <Button variant="primary" onClick={() => moveOn(item)}>
                {position === items.length - 1 ? "See how it went" : "Next question"} <Icon name="right" />
              </Button>
            ) : (
              <Button onClick={() => moveOn(item)}>Skip</Button>
            )}
          </div>
        </>
      ) : (
        <SetEnd items={items.map((one) => ({ ...one, result: results[one.key] ?? "skipped" }))} onAgain={onAgain} />
      )}
    </div>
  );
}

/** The question's title has the count, and the end has the results in words. */
function Marks({ results, position }: { results: (PracticeResult | undefined)[]; position: number }): ReactNode {
  return (
    <div aria-hidden="true" className={styles.marks}>
      {results.map((result, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a set keeps its order
        <span key={index} data-result={result} data-current={index === position || undefined} />
      ))}
    </div>
  );
}

interface QuestionProps {
  item: PracticeItem;
  /** In place of the exercise's own, which may name the technique. */
  title: string;
  isInClass: boolean;
  onMove(move: (progress: SetProgress) => SetProgress): void;
}

function Question({ item, title, isInClass, onMove }: QuestionProps): ReactNode {
  const { key, courseId, exercise, turn, isSolved } = item;
  // A gradebook counts the hints that it took to solve an exercise, so those that are opened afterwards stay out of it.
  const state = useMemo(() => ({ isInClass: isInClass && !isSolved }), [isInClass, isSolved]);
  const block: ExerciseData = { ...exercise, title };
  const drill: Drill = {
    turn,
    onProgress(progress, failedTries) {
      const result = settledResult(exercise.kind, { ...progress, failedTries });
      if (result) onMove((before) => afterResult(before, key, result));
      else if (failedTries + progress.hintsOpened > 0) onMove((before) => afterStumble(before, key));
    },
  };
  return (
    <LessonProvider courseId={courseId} data={state}>
      <DrillContext value={drill}>
        <BlockView block={block} />
      </DrillContext>
    </LessonProvider>
  );
}
