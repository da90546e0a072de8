import type { Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { frontmatterFromMarkdown } from "mdast-util-frontmatter";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { mdxFromMarkdown } from "mdast-util-mdx";
import { isComponentName, PLAIN_TAGS } from "../schema";
import { adviceFor } from "./advice";
import { Budget, checkTreeLimits, MARKDOWN_LIMITS, MarkdownLimitError } from "./limits";
import { meter } from "./meter";
import type { Report } from "./settings";
import { lessonSyntax } from "./syntax";
import { hideCodePipes, restoreCodePipes } from "./table-pipes";

/** A placeholder for a backtick on a fence's opening line, where Markdown allows none. */
export const HIDDEN_BACKTICK = "\uE000";

const MAX_RETRIES = 30;

export function needsBackticks(snippet: string): string {
  const shown = snippet.split("\n")[0]?.slice(0, 60);
  return `MDX reads ${shown} as ${snippet.startsWith("{") ? "JavaScript, which a lesson cannot hold" : "a tag"}. ${adviceFor(snippet)}`;
}

/**
 * Parses MDX's syntax, and never its JavaScript. A stray `<` or `{` is reported and then blanked out,
 * so that the rest of the lesson is still read. Throws a MarkdownLimitError.
 */
export function parseMarkdown(source: string, report: Report): Root | null {
  // Retries share one budget. Otherwise each could take as long as the limits allow.
  const budget = new Budget();
  const lines = source.split("\n").length;
  if (lines > MARKDOWN_LIMITS.lines) throw new MarkdownLimitError("lines", MARKDOWN_LIMITS.lines + 1);
  let text = hideCodePipes(source).replace(
    /^([ \t>]*`{3,}ruby[ \t]+(?:check|mistake)=)(.*)$/gm,
    (_, start: string, rest: string) => start.concat(rest.replaceAll("`", HIDDEN_BACKTICK)),
  );
  for (let retries = 0; retries < MAX_RETRIES; retries++) {
    try {
      budget.spend("lines", lines, 1);
      const tree = fromMarkdown(text, {
        extensions: [...lessonSyntax(text), meter(text, budget)],
        mdastExtensions: [frontmatterFromMarkdown(), gfmFromMarkdown(), mdxFromMarkdown()],
      });
      checkTreeLimits(tree);
      restoreCodePipes(tree);
      return tree;
    } catch (thrown) {
      if (thrown instanceof MarkdownLimitError && retries > 0) return null;
      if (thrown instanceof MarkdownLimitError || thrown instanceof RangeError) throw thrown;
      const { offset, message, isStray } = diagnose(thrown, text);
      report(text.slice(0, offset).split("\n").length, message);
      if (!isStray) return null;
      text = text.slice(0, offset) + text.slice(offset).replace(/^(<+|.)/s, (stray) => ".".repeat(stray.length));
    }
  }
  return null;
}

interface Point {
  line: number;
  column: number;
}

function diagnose(thrown: unknown, text: string): { offset: number; message: string; isStray: boolean } {
  const { reason = String(thrown), place } = thrown as { reason?: string; place?: Point | { start: Point } };
  const offsetOf = ({ line, column }: Point): number =>
    text.split("\n", line - 1).reduce((length, earlier) => length + earlier.length + 1, column - 1);

  // The parser notices an unclosed tag only later, but its message says where the tag was opened.
  const [, line, column] = /<[^`]*>` \((\d+):(\d+)-/.exec(reason) ?? [];
  const reported = place && ("start" in place ? place.start : place);
  const point = line ? { line: Number(line), column: Number(column) } : reported;
  const errorOffset = point ? offsetOf(point) : 0;
  const isAboutWholeTag = Boolean(line) || Boolean(place && "start" in place);
  const opener = /in expression/.test(reason) ? "{" : "<";
  const offset = text.lastIndexOf(opener, isAboutWholeTag ? errorOffset : errorOffset - 1);
  if (offset < 0) return { offset: errorOffset, message: `${reason}.`, isStray: false };

  const [, slash, name] = /^<(\/?)([A-Za-z]+)(?=[\s/>]|$)/.exec(text.slice(offset, offset + 30)) ?? [];
  if (isComponentName(name) || PLAIN_TAGS.includes(name ?? "")) {
    return { offset, message: tagMessage(name ?? "", slash === "/", reason), isStray: false };
  }
  if (text.startsWith("<!--", offset))
    return { offset, message: "MDX has no <!-- comments -->. Write {/* a comment */}.", isStray: true };
  const [snippet = ""] = /^(<[^>\n]*>|\{[^}\n]*\}|\S*( \S+)?)/.exec(text.slice(offset, offset + 80)) ?? [];
  return { offset, message: needsBackticks(text[offset - 1] === "#" ? `#${snippet}` : snippet), isStray: true };
}

function tagMessage(name: string, isClosing: boolean, reason: string): string {
  if (name === "br") return "Write a line break as <br />.";
  if (isClosing)
    return `</${name}> closes nothing here. Check that <${name}> opens above it, and that both tags have a line of their own.`;
  if (/closing tag/i.test(reason)) {
    return `<${name}> is not closed where it should be. Add </${name}>; around more than one paragraph, give each tag a line of its own.`;
  }
  return `The tag <${name}> is malformed. Write each attribute as name="value", and end the tag with >.`;
}
