/** What follows the word "line" in a message: `3`, or `3 of lib/stack.rb` if the answer may have several files. */
export const lineIn = ({ file, line }: { file?: string; line: number | null }): string =>
  file ? `${line} of ${file}` : `${line}`;
