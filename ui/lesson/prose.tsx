import type { Element } from "hast";
import { type Components, toJsxRuntime } from "hast-util-to-jsx-runtime";
import type { ComponentProps, ReactNode } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";
import { BLOCK_TAG, type Block, type Prose } from "@/engine/course/model";
import { courseUrl } from "@/engine/urls";
import type { LessonContext } from "@/operations/courses/lesson-context";
import { Link } from "../kit/link";
import { Picture } from "./picture";
import styles from "./prose.module.css";

/** Prose holds blocks, and blocks hold prose, so blocks get this function as a prop to avoid an import cycle. */
export type RenderProse = (prose: Prose, key?: number) => ReactNode;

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
export function renderProse(prose: Prose, context: LessonContext, renderBlock: (block: Block) => ReactNode): ReactNode {
  const components = {
    [BLOCK_TAG]: ({ node }: { node: { data: { block: Block } } }) => renderBlock(node.data.block),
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
      <Picture src={String(src)} alt={alt} title={title} context={context} />
    ),
  } as Partial<Components>;
  return <div className={styles.prose}>{toJsxRuntime(prose, { Fragment, jsx, jsxs, components, passNode: true })}</div>;
}
