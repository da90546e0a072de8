import type { Example } from "./model";

/** Whether the text is in an example, in those that it continues, or in its files. */
export const mentions = ({ source, earlier, files }: Example, text: string): boolean =>
  [source, ...earlier.map((other) => other.source), ...files.map(({ content }) => content)].some((code) =>
    code.includes(text),
  );
