"use client";

import dynamic from "next/dynamic";
import { type ReactNode, useMemo } from "react";
import type { AsideData, BlockData, CardData, ProseData } from "@/engine/course/block-data";
import { anchorOf } from "@/engine/course/model";
import type { Faces } from "../cards/card-controls";
import { LessonCard } from "../cards/lesson-card";
import { SCRIPT_MISSING } from "../client/api";
import { Listing } from "../code/listing";
import { InlineCode } from "../kit/inline-code";
import styles from "./aside.module.css";
import { ExampleView } from "./example";
import { ExerciseBlock } from "./exercise/exercise-block";
import { Restartable } from "./exercise/restartable";
import { useCourseId, useScheduled } from "./lesson-context";
import { ProjectView } from "./project";
import { type RenderProse, renderProse } from "./prose";

/** One in a hint or an explanation is loaded as it appears, when the network may be gone. */
const LazySource = dynamic(() =>
  import("./source").then(
    ({ SourceView }) => SourceView,
    () => () => <p role="alert">{SCRIPT_MISSING}</p>,
  ),
);

/**
 * Memoized, so that the learner's state re-renders only the blocks that show it. Not with `memo`: React remounts such a
 * component whenever a server component renders it again.
 */
export function ProseView({ prose }: { prose: ProseData }): ReactNode {
  const courseId = useCourseId();
  return useMemo(() => renderProse(prose, courseId, (block) => <BlockView block={block} />), [prose, courseId]);
}

const LazyGem = dynamic(() => import("./own-gem").then(({ OwnGem }) => OwnGem));

const view: RenderProse = (prose, key) => <ProseView key={key} prose={prose} />;

export function BlockView({ block }: { block: BlockData }): ReactNode {
  const courseId = useCourseId();
  switch (block.kind) {
    case "example":
      return <ExampleView key={block.resetKey} {...block} />;
    case "listing":
      return <Listing {...block} />;
    case "source":
      return <LazySource {...block} />;
    case "project":
      return <ProjectView project={block} view={view} />;
    case "gem":
      return <LazyGem gem={block}>{view(block.description)}</LazyGem>;
    case "aside":
      return <AsideView {...block} />;
    case "card":
      return <CardBlock key={block.id} {...block} />;
    default:
      return (
        <Restartable key={block.resetKey} courseId={courseId} exerciseId={block.id}>
          <ExerciseBlock exercise={block} view={view} />
        </Restartable>
      );
  }
}

export function facesOf({ front, back, backReplacesFront }: CardData): Faces {
  return { front: view(front, 0), back: view(back, 1), backReplacesFront };
}

function CardBlock(card: CardData): ReactNode {
  return <LessonCard anchor={anchorOf(card)} card={useScheduled(card.id)} {...facesOf(card)} />;
}

function AsideView({ variant, title, version, anchor, body }: AsideData): ReactNode {
  const label = { note: "Note", pitfall: "Pitfall", changed: `Changed in Ruby ${version}` }[variant];
  return (
    <div role="note" id={version ? anchor : undefined} className={styles.aside} data-variant={variant}>
      <p className={styles.label}>
        {label}
        {title && (
          <span>
            <InlineCode text={title} />
          </span>
        )}
      </p>
      {view(body)}
    </div>
  );
}
