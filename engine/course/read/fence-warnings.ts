import type { Code, Root } from "mdast";
import { visit } from "unist-util-visit";
import { revealInvisible } from "../../ruby/look-alikes";
import { ASIDE_ADVICE, ASIDE_NAMES } from "./advice";
import { lineOf } from "./elements";
import { type Fence, FLAGS, NAMED, readFence } from "./fence";
import type { Report } from "./settings";

/** `ruby{1}`, `ruby:main.rb`, `{.ruby}`, `language-ruby` or `rubystarter`, but not `rbs`. */
const DECORATED = new RegExp(
  `^\\W*(?:lang(?:uage)?[-=:]\\W*|source[.,]|code(?:-block|-cell)?\\W+)?(ruby|rb|output|stdin)(?![a-z]|\\.(?:txt|log))|^(ruby)(?:${[...FLAGS, ...NAMED].join("|")})`,
);
/** Ruby's tools and file names, and slips of the finger. */
const NEARLY_RUBY = /^(irb|pry|[jmc]ruby|uby|urby|r(?!ust$|s$|st$|b[si]$|acket$|aku$)[a-z]+|.*\.rb|.*=.*|\{.*)$/;
const CLAIM = /(?<!\S)#[ \t]*(=>|raises [A-Z])/;
const NEARLY_CLAIM = /(?<!\S)#[ \t]*(->|-->|==>|= >|[⇒→⟹➔➜]|~>(?= [A-Z])|Raises:? (?=[A-Z]\w*Error)|raises: (?=[A-Z]))/;
/** On many Mac keyboards # needs Option, and Option with the space bar types a no-break space. */
const PADDED_CLAIM = /#[\s\p{Cf}]{0,20}(=>|raises[\s\p{Cf}]{1,20}[A-Z]\w*)/u;
/** A line of code whose comment has a remark first, and then the claim. */
const LATE_CLAIM = /^\s*[^\s#][^#]*\s#(?![ \t]*(=>|raises [A-Z]))[^#"']*\s#[ \t]*(=>|raises [A-Z])/;
const ASIDE = new RegExp(`^(\\{|ad-)?(${ASIDE_NAMES})\\}?$`);

/** Finds the fences that look proved and are not. What `report` gets fails `check --strict`. */
export function checkFences(tree: Root, lines: string[], report: Report, warn: Report): void {
  visit(tree, "code", (node) => {
    const fence = readFence(node, lines, () => {});
    checkClosing(fence, lines, warn);
    if (fence.role === "listing" && fence.language !== "ruby") checkLanguage(node, fence, report, warn);
    if (!["example", "continue", "check"].includes(fence.role)) return;
    for (const [index, line] of fence.source.split("\n").entries()) {
      const doubt = doubtAboutClaim(line);
      if (doubt) warn(fence.line + 1 + index, doubt);
    }
  });
}

/** Why a comment that looks like a claim is none, or null. */
function doubtAboutClaim(line: string): string | null {
  if (LATE_CLAIM.test(line))
    return "A claim after a remark is part of that comment, and is not proved. Move the remark to a line of its own.";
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
  const meant = (decorated ?? glued)?.replace("rb", "ruby");
  if (meant) {
    const other = meant === "ruby" ? ', or "ruby norun" to only show it' : "";
    report(
      line,
      `"${revealInvisible(info.slice(0, 60))}" is not read as ${meant}, so this fence is never run or proved. Write "${meant}" with nothing attached${other}.`,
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
  const [marks = "```"] = /`{3,}|~{3,}/.exec(lines[line - 1] ?? "") ?? [];
  const closes = lastLine > line && lines[lastLine - 1]?.replace(/^[\s>]+/, "").startsWith(marks);
  // With its own end missing, a fence runs on over the start of the next one.
  const holdsAnother = source
    .split("\n")
    .some((inner) => inner.startsWith(marks) && /^[a-z]/i.test(inner.slice(marks.length)));
  if (!closes || holdsAnother)
    warn(
      line,
      `This fence is not closed, so it takes in what follows. End it with ${marks.length} ${marks[0] === "`" ? "backticks" : "tildes"} on a line of their own.`,
    );
}
