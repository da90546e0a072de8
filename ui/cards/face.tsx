import type { Root } from "hast";
import { type Components, toJsxRuntime } from "hast-util-to-jsx-runtime";
import { createElement, type ReactNode } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";
import styles from "./face.module.css";
import { useMediaUrl } from "./media";

type MediaTag = "img" | "audio" | "video";

function Media({ tag, src, ...props }: { tag: MediaTag; src: string }): ReactNode {
  return createElement(tag, { ...props, src: useMediaUrl(src), "data-src": tag === "audio" ? src : undefined });
}

const media = (tag: MediaTag) => (props: { src: string }) => <Media key={props.src} tag={tag} {...props} />;
const components = { img: media("img"), audio: media("audio"), video: media("video") } as Partial<Components>;

/** One side of a note's card. The tree is sanitised, and becomes React elements without being serialized to HTML. */
export function Face({ tree }: { tree: Root }): ReactNode {
  return (
    <div className={styles.face}>
      {toJsxRuntime(tree, { Fragment, jsx, jsxs, components, ignoreInvalidStyle: true })}
    </div>
  );
}
