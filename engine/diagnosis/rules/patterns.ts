import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { type Suspicions, suspect } from "../suspicion";
import { argumentsOf, blockOf, isCall, isLocal, literalOf, tick } from "../syntax/code";
import { argumentTexts, replace, withArguments, wrap } from "../syntax/edit";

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

export function* textPitfalls({ code }: Scene): Suspicions {
  for (const call of code.calls("== !=").filter(({ receiver }) => isCall(receiver, "gets") || isLocal(receiver))) {
    const text = literalOf(argumentsOf(call)[0]);
    if (text === null || !call.receiver || code.calls("gets").length === 0) continue;
    const fact = text.endsWith("\n")
      ? "the last line of the input need not end in a line break"
      : "a line from `gets` still ends in its line break";
    yield suspect(
      "wrong-value",
      call,
      `${code.cite(call)} compares the whole line, and ${fact}.`,
      replace(call, `${code.text(call.receiver)}&.chomp ${call.name} ${JSON.stringify(text.trimEnd())}`),
    );
  }
  for (const call of code.calls("scan").filter((one) => !one.block))
    yield suspect(
      "wrong-value",
      call,
      `When its pattern has a group, \`scan\` (line ${code.line(call)}) gives an array for each match, and not a string.`,
      wrap(call, "(", ").flatten"),
    );
  for (const call of code.calls("split")) {
    const texts = argumentTexts(code, call);
    if (texts.length === 1)
      yield suspect(
        "confused-methods",
        call,
        `\`split\` (line ${code.line(call)}) drops empty pieces at the end, so a trailing separator goes unnoticed.`,
        withArguments(call, [...texts, "-1"]),
      );
    const join = code.ancestors(call).find((outer) => isCall(outer, "join"));
    if (join && (texts.length === 0 || literalOf(argumentsOf(call)[0]) === " ")) {
      const message = `\`split\` (line ${code.line(call)}) throws away the white space between the pieces, so \`join\` cannot put the original spacing back.`;
      yield suspect("confused-methods", call, message, [
        withArguments(call, ["/(?<=\\s)|(?=\\s)/"]),
        withArguments(join, []),
      ]);
    }
  }
  for (const call of code.calls("gsub sub")) {
    const [pattern, second] = argumentTexts(code, call);
    if (!pattern || !second || blockOf(call)) continue;
    const where = `${tick(call.name)} (line ${code.line(call)})`;
    if (/\$\d/.test(second))
      yield suspect(
        "timing",
        call,
        `The second argument of ${where} is worked out before the match, so \`$1\` is not that match's group.`,
        { ...withArguments(call, [pattern]), text: `(${pattern}) { ${second} }` },
      );
    if (literalOf(argumentsOf(call)[1]) !== null) continue;
    const as = (body: string) => ({ ...withArguments(call, [pattern]), text: `(${pattern}) { |_m| ${body} }` });
    yield suspect(
      "confused-methods",
      call,
      `Given a hash, ${where} puts in nothing for a match that is not a key, and raises no error.`,
      as(`(${second}).fetch(_m)`),
    );
    yield suspect(
      "confused-methods",
      call,
      `${where} treats backslashes in its second argument as references to the match, so the text is not put in as it is.`,
      as(second),
    );
    if (/^ */.test(pattern) && literalOf(argumentsOf(call)[0]) === " ")
      yield suspect(
        "confused-methods",
        call,
        `${where} replaces each space by itself, and not each run of spaces.`,
        withArguments(call, ["/ +/", second]),
      );
  }
  for (const call of code.calls("gsub tr").filter((one) => literalOf(argumentsOf(one)[0]) === " ")) {
    const message = `${tick(call.name)} (line ${code.line(call)}) replaces each space by itself, and not each run of spaces.`;
    if (call.receiver) yield suspect("confused-methods", call, message, wrap(call.receiver, "(", ').squeeze(" ")'));
  }
}

export function* numberPitfalls({ code }: Scene): Suspicions {
  for (const call of code.calls("/").filter(({ receiver }) => !isCall(receiver, "to_f")))
    yield suspect(
      "wrong-value",
      call,
      `${code.cite(call)} divides one integer by another, which drops the fraction.`,
      wrap(call.receiver ?? call, "(", ").to_f"),
    );
  const conversions = code.calls("Integer").filter((call) => argumentsOf(call).length === 1);
  for (const call of conversions) {
    const message = `Without a base, ${code.cite(call)} reads a leading \`0\` as the mark of an octal number.`;
    yield suspect(
      "wrong-value",
      call,
      message,
      conversions.map((one) => withArguments(one, [...argumentTexts(code, one), "10"])),
    );
  }
  for (const call of code.calls("to_i").filter(({ receiver }) => receiver))
    yield suspect(
      "confused-methods",
      call,
      `\`to_i\` (line ${code.line(call)}) never raises. It gives 0 for text that is no number.`,
      replace(call, `Integer(${code.text(call.receiver ?? call)})`),
    );
  for (const call of code.calls("rand")) {
    const [limit] = argumentTexts(code, call);
    const range = !limit
      ? "a float between 0 and 1, which is practically never a whole number"
      : limit === "1"
        ? "a whole number below 1, so it is always 0"
        : /^\d+$/.test(limit)
          ? `a whole number from 0 to ${Number(limit) - 1}`
          : "only the numbers in that range";
    yield suspect("wrong-value", call, `${code.cite(call)} gives ${range}.`, withArguments(call, ["2"]));
  }
  for (const part of code
    .all(nodes.EmbeddedStatementsNode)
    .filter((one) => /[:.]$/.test(code.text({ startOffset: one.location.startOffset - 1, length: 1 }))))
    if (part.statements)
      yield suspect(
        "wrong-value",
        part,
        `${code.cite(part)} writes a number below 10 as one digit, with no zero in front.`,
        wrap(part.statements, "(", ').to_s.rjust(2, "0")'),
      );
}

export function* missingKey({ code, failures }: Scene): Suspicions {
  const expectsError = failures.some(({ expected }) => expected.startsWith("raises"));
  for (const call of expectsError ? code.calls("[]") : []) {
    const [key, other] = argumentTexts(code, call);
    if (!call.receiver || !key || other) continue;
    const message = `${code.cite(call)} gives \`nil\` for a key that is not there, and raises nothing.`;
    yield suspect("confused-methods", call, message, replace(call, `${code.text(call.receiver)}.fetch(${key})`));
  }
  for (const call of code.calls("fetch")) {
    const [key, fallback] = argumentTexts(code, call);
    if (!key || call.block) continue;
    if (fallback) {
      yield suspect(
        "confused-methods",
        call,
        `${code.cite(call)} has a default, so it raises nothing for a missing key, even when that default is \`nil\`.`,
        withArguments(call, [key]),
        withArguments(call, [key, `*[${fallback}].compact`]),
      );
      yield suspect(
        "timing",
        call,
        `The default in ${code.cite(call)} is worked out before the lookup, even when the key is there.`,
        { ...withArguments(call, [key]), text: `(${key}) { ${fallback} }` },
      );
    } else
      yield suspect(
        "confused-methods",
        call,
        `${code.cite(call)} raises \`KeyError\` for a missing key, which is not an error here.`,
        withArguments(call, [key, "nil"]),
        withArguments(call, [key, "[]"]),
      );
  }
  for (const call of code.calls("<< push")) {
    const [value] = argumentsOf(call);
    if (!value || !call.receiver || call.name !== "<<") continue;
    yield suspect(
      "confused-methods",
      call,
      `\`<<\` (line ${code.line(call)}) adds the array ${code.quote(value)} as one element, and not its elements.`,
      replace(call, `(${code.text(call.receiver)}).concat(${code.text(value)}.to_ary)`),
    );
  }
}
