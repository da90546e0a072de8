import { createElement, type ReactNode } from "react";
import type { BlockData, ElementData, ProseData } from "@/engine/course/block-data";
import { courseUrl } from "@/engine/urls";
import { Link } from "../kit/link";
import { pictureUrl } from "./course-api";
import styles from "./prose.module.css";

/** Prose holds blocks, and blocks hold prose, so blocks get this function as a prop to avoid an import cycle. */
export type RenderProse = (prose: ProseData, key?: number) => ReactNode;

/** Renders a validated tree with known elements. Nothing in a lesson is ever evaluated. */
export function renderProse(
  prose: ProseData,
  courseId: string,
  renderBlock: (block: BlockData) => ReactNode,
): ReactNode {
  const renderAll = (nodes: ProseData): ReactNode[] =>
    nodes.map((node) => (typeof node === "string" ? node : "kind" in node ? renderBlock(node) : renderElement(node)));

  // Children are passed one by one, as in JSX, and so need no keys.
  function renderElement({ tag, props = {}, children = [] }: ElementData): ReactNode {
    const inner = renderAll(children);
    const href = String(props.href);
    if (tag === "a" && href.startsWith("./"))
      return createElement(Link, { ...props, href: courseUrl(courseId) + href.slice(1) }, ...inner);
    if (tag === "a" && /^\/(?!\/)/.test(href)) return createElement(Link, { ...props, href }, ...inner);
    if (tag === "h2" || tag === "h3")
      return createElement(tag, { id: props.id }, createElement("a", { href: `#${props.id}` }, ...inner));
    // A wide table scrolls, and the keyboard must reach it.
    if (tag === "table")
      return createElement("div", { className: styles.table, tabIndex: 0 }, createElement(tag, null, ...inner));
    if (tag === "img") return createElement(tag, { alt: "", ...props, src: pictureUrl(courseId, String(props.src)) });
    return createElement(tag, props, ...inner);
  }
  return createElement("div", { className: styles.prose }, ...renderAll(prose));
}
