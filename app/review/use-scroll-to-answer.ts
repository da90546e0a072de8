import { type RefObject, useEffect } from "react";

/** Smaller growth is only a new line being typed. */
const MIN_GROWTH_PX = 40;

/** Scrolls to an answer or a verdict that appears below the viewport, or behind the rating buttons. */
export function useScrollToAnswer(card: RefObject<HTMLElement | null>, controls: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = card.current;
    if (!element) return;
    let lastHeight = element.offsetHeight;
    const observer = new ResizeObserver(() => {
      const { bottom, height } = element.getBoundingClientRect();
      const growth = height - lastHeight;
      lastHeight = height;
      if (growth < MIN_GROWTH_PX || !controls.current?.hasAttribute("data-rating")) return;
      const hidden = bottom - (innerHeight - controls.current.offsetHeight);
      // A long answer is read from its start.
      const distance = Math.min(hidden, bottom - growth - innerHeight / 3);
      if (distance > 0) void scrollBy({ top: distance, behavior: "instant" });
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [card, controls]);
}
