/** As in Markdown, a span ends at a run of as many backticks as began it. */
const CODE_SPAN = /(?<!`)(`{1,3})(?!`)(.+?)(?<!`)\1(?!`)/s;

/** Alternating text and code, starting with text. */
export const splitCodeSpans = (text: string): string[] =>
  text.split(CODE_SPAN).filter((_piece, position) => position % 3 !== 1);
