import { FRONT_MATTER_BLOCK, isComponentName, PLAIN_TAGS } from "../course/schema";

/** A range of MDX that is syntax rather than running text. */
export interface Span {
  kind: keyof typeof PATTERNS;
  from: number;
  to: number;
  /** A fence's info string. */
  info: string;
  /** The elements that are open after it, outermost first. */
  open: string[];
  /** False for a fence or a comment that runs to the end of the text. */
  isClosed: boolean;
}

const END = /(?<unclosed>(?![\s\S]))/.source;
const BULLET = /(?:[-*+]|\d{1,9}[.)])[ \t]+/.source;

/** The first that matches wins. */
const PATTERNS = {
  frontMatter: FRONT_MATTER_BLOCK.source,
  // A check's name or a mistake's message may hold backticks, where Markdown allows none.
  fence: `^[ \\t>]*(?:${BULLET})?(?<ticks>\`{3,}(?=ruby[ \\t]+(?:check|mistake)=|[^\`\\n]*$)|~{3,})(?<info>.*)[\\s\\S]*?(?:^[ \\t>]*\\k<ticks>[\`~]*[ \\t]*$|${END})`,
  /** A rule, the line under a table's headings, or a link's definition. */
  line: /^[ \t>]*(?:(?:[-=*_|:][ \t]*){3,}|\[[^^\]\n][^\]\n]*\]:.*)$/.source,
  /** What starts a list item, a heading, a footnote, a row or a quotation. */
  prefix: `^(?:[ \\t>]*(?:${BULLET}(?:\\[[ xX]\\][ \\t]+)?|#{1,6}[ \\t]+|\\[\\^[^\\]\\n]+\\]:[ \\t]*|\\|[ \\t]*)|[ \\t>]+)`,
  comment: /\{\/\*[\s\S]*?(?:\*\/\}|(?<endless>(?![\s\S])))/.source,
  tag: /<(?<slash>\/?)(?<name>[A-Za-z]+)(?=[\s/>])(?:"[^"]*"|'[^']*'|[^<>"'])*>/.source,
  code: /(?<!`)(?<quote>`+)(?!`)(?:(?!\n\n)[\s\S]){1,999}?(?<!`)\k<quote>(?!`)/.source,
  link: /!?\[(?:`[^`\n]*`|\[[^[\]\n]*\]|(?!\n\n)[^[\]`]){0,999}\](?:\((?:[^()\n]|\([^()\n]*\))*\)|\[[^\]\n]*\])?|\b(?:https?:\/\/|www\.)[^\s<]+/
    .source,
  escape: /\\.|&#?\w+;/.source,
  emphasis: /[*~]+|(?<![\p{L}\p{N}_])_+|(?<!_)_+(?![\p{L}\p{N}_])/u.source,
};

const KINDS = Object.keys(PATTERNS) as Span["kind"][];
const ANY_SPAN = new RegExp(KINDS.map((kind) => `(?<${kind}>${PATTERNS[kind]})`).join("|"), "gmu");

/** Finds the syntax in a lesson. Unlike the MDX parser, it tolerates a half-written one. */
export function spansOf(mdx: string): Span[] {
  let open: string[] = [];
  return [...mdx.matchAll(ANY_SPAN)].map(({ 0: text, index, groups = {} }) => {
    const { slash, name = "", info = "", unclosed, endless } = groups;
    if ((isComponentName(name) || PLAIN_TAGS.includes(name)) && name !== "br" && !text.endsWith("/>")) {
      if (!slash) open = [...open, name];
      else if (open.includes(name)) open = open.slice(0, open.lastIndexOf(name));
    }
    return {
      kind: KINDS.find((kind) => groups[kind] !== undefined) ?? "escape",
      from: index,
      to: index + text.length,
      info: info.trim(),
      open,
      isClosed: (unclosed ?? endless) === undefined,
    };
  });
}

export const openAt = (spans: Span[], position: number): string[] =>
  spans.findLast(({ to }) => to <= position)?.open ?? [];

/** Whether content inside these elements is part of the lesson's own text, unlike that of an exercise or a card. */
export const isLessonText = (open: string[]): boolean =>
  open.every((name) => ["Note", "Pitfall", "Changed", ...PLAIN_TAGS].includes(name));
