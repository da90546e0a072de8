import type { Code, Root } from "mdast";
import { visit } from "unist-util-visit";
import { revealInvisible } from "../../ruby/look-alikes";
import { parseFenceOpening } from "../write/fences";
import { ASIDE_ADVICE, ASIDE_NAMES } from "./advice";
import { lineOf } from "./elements";
import { type Fence, FLAGS, NAMED, readFence } from "./fence";
import type { Report } from "./settings";

/** `ruby{1}`, `ruby:main.rb`, `{.ruby}`, `language-ruby` or `rubystarter`, but not `rbs`. */
const DECORATED = new RegExp(
  `^\\W*(?:lang(?:uage)?[-=:]\\W*|source[.,]|code(?:-block|-cell)?\\W+)?(ruby|rb|output|stdin)(?![a-z]|\\.(?:txt|log))|^(ruby)(?:${[...FLAGS, ...NAMED].join("|")})`,
);
/** Ruby's tools, Ruby file names, and typos of "ruby". */
const NEARLY_RUBY = /^(irb|pry|[jmc]ruby|uby|urby|r(?!ust$|s$|st$|b[si]$|acket$|aku$)[a-z]+|.*\.rb|.*=.*|\{.*)$/;
const CLAIM = /(?<!\S)#[ \t]*(=>|raises [A-Z])/;
const NEARLY_CLAIM = /(?<!\S)#[ \t]*(->|-->|==>|= >|[⇒→⟹➔➜]|~>(?= [A-Z])|Raises:? (?=[A-Z]\w*Error)|raises: (?=[A-Z]))/;
/** On many Mac keyboards # needs Option, and Option with the space bar types a no-break space. */
const PADDED_CLAIM = /#[\s\p{Cf}]{0,20}(=>|raises[\s\p{Cf}]{1,20}[A-Z]\w*)/u;
/** A line of code with an ordinary comment before the claim. */
const LATE_CLAIM = /^\s*[^\s#][^#]*\s#(?![ \t]*(=>|raises [A-Z]))[^#"']*\s#[ \t]*(=>|raises [A-Z])/;
const ASIDE = new RegExp(`^(\\{|ad-)?(${ASIDE_NAMES})\\}?$`);

/** Finds fences that look proved but are not. Messages passed to `report` fail `check --strict`. */
export function checkFences(tree: Root, lines: string[], report: Report, warn: Report): void {
  visit(tree, "code", (node) => {
    const fence = readFence(node, lines);
    checkClosing(fence, lines, warn);
    if (fence.role === "listing" && fence.language !== "ruby") checkLanguage(node, fence, report, warn);
    if (!["example", "continue", "check"].includes(fence.role)) return;
    for (const [index, line] of fence.source.split("\n").entries()) {
      const warning = claimWarning(line);
      if (warning) warn(fence.line + 1 + index, warning);
    }
  });
}

/** Explains why a comment that looks like a claim is not one. Null if the line is fine. */
function claimWarning(line: string): string | null {
  if (LATE_CLAIM.test(line))
    return "A claim after another comment is part of it, and is not proved. Move that comment to a line of its own.";
  if (CLAIM.test(line)) return null;
  const [padded = ""] = PADDED_CLAIM.exec(line) ?? [];
  if (revealInvisible(padded) !== padded)
    return `"${revealInvisible(padded)}" has an invisible character, so it starts a plain comment, which is not proved. Retype it.`;
  const [comment] = NEARLY_CLAIM.exec(line) ?? [];
  return comment
    ? `"${comment.trim()}" starts a plain comment, which is not proved. Write a claim as "# => value" or "# raises Class".`
    : null;
}

function checkLanguage(node: Code, { language, source }: Fence, report: Report, warn: Report): void {
  const line = lineOf(node);
  const info = [node.lang, node.meta].filter(Boolean).join(" ");
  const [, decorated, glued] = DECORATED.exec(info.toLowerCase()) ?? [];
  const intended = (decorated ?? glued)?.replace("rb", "ruby");
  if (intended) {
    const other = intended === "ruby" ? ', or "ruby norun" to only show it' : "";
    report(
      line,
      `"${revealInvisible(info.slice(0, 60))}" is not read as ${intended}, so this fence is never run or proved. Write "${intended}" with nothing attached${other}.`,
    );
  } else if (ASIDE.test(language)) {
    warn(line, `A "${language}" fence is shown as code. ${ASIDE_ADVICE}`);
  } else if (language === "stdout") {
    warn(line, 'A "stdout" fence is not proved. Name it "output", or "text" to only show it.');
  } else if (CLAIM.test(source) && (!node.lang || NEARLY_RUBY.test(language))) {
    warn(
      line,
      'This fence is not marked "ruby", so its claims are not proved. Mark it "ruby", or "ruby norun" or "text" to only show it.',
    );
  }
}

function checkClosing({ line, lastLine, source }: Fence, lines: string[], warn: Report): void {
  const { marker } = parseFenceOpening(lines[line - 1] ?? "");
  const isClosed = lastLine > line && lines[lastLine - 1]?.replace(/^[\s>]+/, "").startsWith(marker);
  // A fence with no closing marker swallows the opening line of the next fence.
  const containsOpening = source
    .split("\n")
    .some((inner) => inner.startsWith(marker) && /^[a-z]/i.test(inner.slice(marker.length)));
  if (!isClosed || containsOpening)
    warn(
      line,
      `This fence is not closed, so it includes what follows. End it with ${marker.length} ${marker[0] === "`" ? "backticks" : "tildes"} on a line of their own.`,
    );
}
