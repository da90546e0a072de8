import type { Course, Example } from "./model";

const MAX_LINES = 16;
/** In the bundled course, the lesson on what the app is named after. */
const PREFERRED_LESSON = "singleton-classes";

/** A short example with a diagram, to greet a visitor. It comes from the course, so it is proved like any other. */
export function showcaseOf({ lessons }: Course): Example | undefined {
  const fits = ({ diagram, earlier, stdin, source }: Example): boolean =>
    diagram !== null && earlier.length === 0 && !stdin && source.split("\n").length <= MAX_LINES;
  const shown = lessons.filter(({ problems }) => problems.length === 0);
  return (
    shown.find(({ slug }) => slug === PREFERRED_LESSON)?.examples.findLast(fits) ??
    shown.flatMap(({ examples }) => examples).find(fits)
  );
}
