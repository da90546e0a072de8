import { type ReactNode, useEffect, useRef, useState } from "react";
import { Notice } from "@/ui/kit/notice";
import styles from "./preview-pane.module.css";

export interface RenderedPreview {
  page: ReactNode;
  /** The first line of each element of the lesson's body. */
  startLines: (number | null)[];
  isEmpty: boolean;
}

interface Props {
  preview: RenderedPreview | null;
  /** Where the cursor is, once it has been moved. */
  line: number | null;
  isActiveTab: boolean;
}

const MARGIN_PX = 80;

/** While a tag is half typed and the lesson cannot be read, the last preview stays. */
export function PreviewPane({ preview, line, isActiveTab }: Props): ReactNode {
  const [lastPreview, setLastPreview] = useState(preview);
  if (preview && preview !== lastPreview) setLastPreview(preview);
  const pane = useRef<HTMLElement>(null);

  const position =
    line === null ? null : lastPreview?.startLines.findLastIndex((start) => start !== null && start <= line);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a pane that was hidden could not be scrolled
  useEffect(() => {
    if (!pane.current || position === null || position === undefined) return;
    const element = pane.current.querySelector("article > div")?.children[position];
    if (!element) {
      pane.current.scrollTop = 0;
      return;
    }
    const frame = pane.current.getBoundingClientRect();
    const box = element.getBoundingClientRect();
    const isInView = box.top >= frame.top && box.top + Math.min(box.height, frame.height / 2) <= frame.bottom;
    if (!isInView) pane.current.scrollBy({ top: box.top - frame.top - MARGIN_PX });
  }, [position, isActiveTab]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must reach it
    <section ref={pane} aria-label="Preview" tabIndex={0} className={styles.preview}>
      {!preview && <p className={styles.stale}>The preview catches up once the problems in the text are fixed.</p>}
      <div>
        {lastPreview?.isEmpty ? (
          <Notice title="Your lesson will appear here">
            It looks just as learners will see it, and its exercises work. Type under the title, choose something from
            Insert, or press Build an exercise.
          </Notice>
        ) : (
          lastPreview?.page
        )}
      </div>
    </section>
  );
}
