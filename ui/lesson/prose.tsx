import type { Element } from "hast";
import { type Components, toJsxRuntime } from "hast-util-to-jsx-runtime";
import type { ComponentProps, ReactNode } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";
import type { InClass } from "@/app/classes/in-class";
import { BLOCK_TAG, type Block, type Example, type Exercise, type Prose } from "@/engine/course/model";
import type { ServedFiles } from "@/engine/library/library";
import type { ObjectGraph } from "@/engine/objects/graph";
import type { ExerciseProgress } from "@/engine/progress/progress";
import { courseCardKey } from "@/engine/review/card-keys";
import { type KnownStanding, UNMET } from "@/engine/review/log";
import { DEFAULT_SETTINGS, type Settings } from "@/engine/review/settings";
import { courseUrl } from "@/engine/urls";
import type { Scheduled } from "../cards/lesson-card";
import { Link } from "../kit/link";
import { BlockView } from "./block";
import { Picture } from "./picture";
import styles from "./prose.module.css";

/** What a lesson's blocks need besides their own content. */
export interface LessonContext {
  courseId: string;
  exercises: Map<string, ExerciseProgress>;
  standings: Map<string, KnownStanding>;
  settings: Settings;
  inClass?: InClass;
  preview?: {
    /** Changes when the block's code does, and the block then starts afresh. */
    keyOf(block: Example | Exercise): string;
    objects(example: Example): Promise<ObjectGraph | null>;
    files: ServedFiles;
  };
}

/** For content that is shown away from its lesson, and so without the progress made there. */
export const plainContext = (courseId: string): LessonContext => ({
  courseId,
  exercises: new Map(),
  standings: new Map(),
  settings: DEFAULT_SETTINGS,
});

export function scheduledIn({ courseId, standings, settings }: LessonContext, cardId: string): Scheduled {
  const cardKey = courseCardKey(courseId, cardId);
  return { cardKey, stored: standings.get(cardKey) ?? UNMET, settings };
}

type WithNode<Tag extends "a" | "h2" | "img" | "table"> = ComponentProps<Tag> & { node?: Element };

function LinkedHeading({ node, id, children }: WithNode<"h2">): ReactNode {
  const Heading = node?.tagName === "h2" ? "h2" : "h3";
  return (
    <Heading id={id}>
      <a href={`#${id}`}>{children}</a>
    </Heading>
  );
}

function Table({ children }: WithNode<"table">): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table scrolls, and the keyboard must reach it
    <div className={styles.table} tabIndex={0}>
      <table>{children}</table>
    </div>
  );
}

/** Renders a validated tree with known components. Nothing in a lesson is ever evaluated. */
export function ProseView({ prose, context }: { prose: Prose; context: LessonContext }): ReactNode {
  const components = {
    [BLOCK_TAG]: ({ node }: { node: { data: { block: Block } } }) => (
      <BlockView block={node.data.block} context={context} />
    ),
    a: ({ node: _, href = "", ...rest }: WithNode<"a">) =>
      href.startsWith("./") ? (
        <Link {...rest} href={courseUrl(context.courseId) + href.slice(1)} />
      ) : (
        <a {...rest} href={href} />
      ),
    h2: LinkedHeading,
    h3: LinkedHeading,
    table: Table,
    img: ({ src, alt = "", title }: WithNode<"img">) => (
      <Picture address={String(src)} alt={alt} title={title} context={context} />
    ),
  } as Partial<Components>;
  return <div className={styles.prose}>{toJsxRuntime(prose, { Fragment, jsx, jsxs, components, passNode: true })}</div>;
}
