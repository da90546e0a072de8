import type { ReactNode } from "react";
import { highlight } from "@/engine/highlight/highlight";
import { Listing } from "../code/listing";
import { InlineCode } from "../kit/inline-code";
import styles from "./classes.module.css";
import { DateTime } from "./date-time";
import { splitFences } from "./split-fences";

interface Props {
  comment: { author: string; text: string; atMs: number };
  children?: ReactNode;
}

export function CommentView({ comment: { author, text, atMs }, children }: Props): ReactNode {
  return (
    <div className={styles.comment}>
      <p>
        <strong>{author}</strong> · <DateTime ms={atMs} />
      </p>
      {splitFences(text).map((piece) =>
        piece.language === null ? (
          <p key={piece.offset} className={styles.text}>
            <InlineCode text={piece.text} />
          </p>
        ) : (
          <Listing key={piece.offset} tokens={highlight(piece.text, piece.language)} />
        ),
      )}
      {children}
    </div>
  );
}
