import type { ReactNode } from "react";
import type { CommentData } from "@/engine/classes/present";
import { Listing } from "../code/listing";
import { InlineCode } from "../kit/inline-code";
import styles from "./classes.module.css";
import { LocalTime } from "./local-time";

interface Props {
  comment: CommentData;
  /** Needed where the server renders it. */
  zone?: string;
  children?: ReactNode;
}

export function CommentView({ comment: { author, pieces, atMs }, zone, children }: Props): ReactNode {
  return (
    <div className={styles.comment}>
      <p>
        <strong>{author}</strong> · <LocalTime ms={atMs} zone={zone} />
      </p>
      {[...pieces.entries()].map(([position, piece]) =>
        typeof piece === "string" ? (
          <p key={position} className={styles.text}>
            <InlineCode text={piece} />
          </p>
        ) : (
          <Listing key={position} {...piece} />
        ),
      )}
      {children}
    </div>
  );
}
