import { Fragment, type ReactNode } from "react";
import { splitCodeSpans } from "./code-spans";

/** Plain text in which `backticks` mark code: titles, summaries and messages. */
export function InlineCode({ text }: { text: string }): ReactNode {
  return splitCodeSpans(text).map((piece, position) =>
    // biome-ignore lint/suspicious/noArrayIndexKey: the pieces never move
    position % 2 ? <code key={position}>{piece}</code> : <Fragment key={position}>{piece}</Fragment>,
  );
}
