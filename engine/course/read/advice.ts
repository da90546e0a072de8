/** Advice for authors who use HTML tags, or the syntax of other Markdown tools. */

export const ASIDE_ADVICE = "Put the text between <Note> and </Note>, or <Pitfall> and </Pitfall> for a warning.";
export const LINK_ADVICE = "Write a link as [text](https://example.com), or as [text](slug) for a lesson.";
export const PICTURE_ADVICE = "Write a picture as ![what it shows](picture.png).";
export const HEADING_ADVICE = "Write a heading as ## Heading, with a space.";
export const FENCE_ADVICE =
  "Put code in a fence: a line of three backticks and ruby above it, and three backticks below.";

export const ASIDE_NAMES = "note|tip|hint|info|important|warning|caution|danger|alert|aside|callout|admonition|notice";

const ADVICE: [start: RegExp, advice: string][] = [
  [new RegExp(`^(<|\\{[%{:][\\s<%.]*(end)?)/?(${ASIDE_NAMES})(?![\\w:])`, "i"), ASIDE_ADVICE],
  [/^<\/?(a[\s>]|Link[\s>]|www\.|[a-z]+:\/\/)/, LINK_ADVICE],
  [/^<\/?(img|Image|figure|picture)[\s/>]/, PICTURE_ADVICE],
  [/^<\/?(b|strong|i|em)>/, "Write **bold** or *italic* text with asterisks."],
  [/^<\/?(code|tt)[\s>]/, "Put code in backticks."],
  [/^<\/?pre[\s>]|^\{%-?\s*(end)?(highlight|codeblock)/, FENCE_ADVICE],
  [/^<\/?h[1-6][\s>]/, HEADING_ADVICE],
  [
    /^<\/?(p|div|span|center|hr|ul|ol|li|table|blockquote)[\s/>]/,
    "Write it in Markdown or, to show it, put it in backticks.",
  ],
  [/^\{#[\w-]+\}/, "Remove it: a heading's anchor is made from its words."],
  [/^\{[%:]/, "It is another tool's markup: remove it or, to show it, put it in backticks."],
];

/** `markup` starts with the `<` or `{` that could not be parsed. */
export function adviceFor(markup: string): string {
  return ADVICE.find(([start]) => start.test(markup))?.[1] ?? "If it is Ruby, put it in backticks.";
}
