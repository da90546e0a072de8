import type { Nodes } from "hast";

/** Whether it is the URL of one of the learner's stored pictures and sounds. */
export const isStoredMedia = (src: unknown): src is string => typeof src === "string" && src.startsWith("/api/");

export function mediaIn(node: Nodes): string[] {
  const src = node.type === "element" && node.properties.src;
  return [...(isStoredMedia(src) ? [src] : []), ...("children" in node ? node.children.flatMap(mediaIn) : [])];
}
