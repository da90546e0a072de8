/** A ref that keeps an element as tall as it has been, so that what is below does not bob from step to step. */
export function neverShrinks(element: HTMLElement | null): (() => void) | undefined {
  if (!element) return undefined;
  let width = 0;
  const observer = new ResizeObserver(() => {
    const box = element.getBoundingClientRect();
    const isResized = width !== 0 && box.width !== width;
    width = box.width;
    // Shrinking inside the observer would make it report a loop.
    if (isResized) requestAnimationFrame(() => element.style.removeProperty("min-height"));
    else element.style.minHeight = `${box.height}px`;
  });
  observer.observe(element);
  return () => observer.disconnect();
}
