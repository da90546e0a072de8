import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { replace } from "../../syntax/edit";

type Rewrite = (pattern: string) => string;

const anchorStart: Rewrite = (pattern) => (/^(\\A|\^)/.test(pattern) ? pattern : `\\A(?:${pattern})`);
const anchorEnd: Rewrite = (pattern) => (/(\\z|\$)$/i.test(pattern) ? pattern : `(?:${pattern})\\z`);

const PATTERN_FAULTS: [Rewrite, fact: string][] = [
  [
    (pattern) => pattern.replace(/^\^/, "\\A").replace(/(\$|\\Z)$/, "\\z"),
    "is anchored to the ends of a line, and not of the whole text, so text with a line break can get through",
  ],
  [
    (pattern) => pattern.replace(/^(\\s| )/, "(?:\\A|$1)"),
    "needs white space in front, so it misses the start of the text",
  ],
  [anchorStart, "is not anchored at the start, so it also matches in the middle of a longer text"],
  [anchorEnd, "is not anchored at the end, so it also matches when more text follows"],
  [(pattern) => `\\A(?:${pattern})\\z`, "is not anchored, so it matches any text that merely contains a match"],
  [
    (pattern) => pattern.replace(/\.([+*])(?!\?)/g, ".$1?"),
    "is greedy: it takes as much as it can, and runs on from one match into the next",
  ],
  [
    (pattern) => pattern.replace(/\.([+*])\??/g, "\\S$1"),
    "has a `.`, which matches spaces too, so it takes more than it should",
  ],
  [
    (pattern) => pattern.replace(/\.([+*])\??/g, "\\w$1"),
    "has a `.`, which matches any character, so it accepts more than it should",
  ],
  [
    (pattern) => pattern.replace(/\[(a-z|A-Z|_)+\](?=[+*])/g, "\\w"),
    "has a character class that leaves out some characters of a word, such as digits",
  ],
  [(pattern) => pattern.replace(/\\w(?=[+*])/g, "\\S"), "has `\\w`, which stops at punctuation"],
  [
    (pattern) => pattern.replace(/\\b(\\w|\[a-z\])/g, "(?<!\\S)\\S"),
    "has `\\b`, which also matches after punctuation, such as an apostrophe",
  ],
  [(pattern) => pattern.replace(/(\\[wdS]|[\].])\*/g, "$1+"), "has a `*`, which also matches nothing at all"],
  [(pattern) => pattern.replace(/(\\s| )\+?(?![*?])/g, "$1*"), "insists on white space where there may be none"],
  [
    (pattern) => pattern.replace(/(\\[sdw]| |\])(?![*+?{])/g, "$1+"),
    "matches one character where there may be a run of them",
  ],
  [(pattern) => pattern.replace(/\\s/g, " "), "has `\\s`, which also matches tabs and line breaks"],
  [
    (pattern) => pattern.replace(/\[([^\]]*[^\w\]\\])-([^\w\]][^\]]*)\]/g, "[$1$2-]"),
    "has a `-` between two characters of a class, which makes a range",
  ],
];

export function* loosePattern({ code }: Scene): Suspicions {
  const patterns = code.all(nodes.RegularExpressionNode);
  for (const node of patterns)
    for (const [rewrite, fact] of PATTERN_FAULTS) {
      const edit = (one: nodes.RegularExpressionNode) => replace(one.contentLoc, rewrite(code.text(one.contentLoc)));
      if (edit(node).text === code.text(node.contentLoc)) continue;
      const all = patterns.length > 1 ? [patterns.map(edit)] : [];
      yield suspect("condition", node, `The pattern ${code.cite(node)} ${fact}.`, edit(node), ...all);
    }
}
