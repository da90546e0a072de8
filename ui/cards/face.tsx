import type { Root } from "hast";
import { toJsxRuntime } from "hast-util-to-jsx-runtime";
import type { ReactNode } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";
import styles from "./face.module.css";

/** One side of a note's card. The tree is sanitised, and becomes React elements without being serialized to HTML. */
export function Face({ tree }: { tree: Root }): ReactNode {
  return <div className={styles.face}>{toJsxRuntime(tree, { Fragment, jsx, jsxs, ignoreInvalidStyle: true })}</div>;
}
