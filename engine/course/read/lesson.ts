import GithubSlugger from "github-slugger";
import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { formatBytes } from "../../ruby/limits";
import { decodeText } from "../../text";
import type { Lesson, Problem } from "../model";
import { COURSE_LIMITS, FRONT_MATTER_BLOCK, frontMatter } from "../schema";
import { newScope, type ReadContext } from "./context";
import { Definitions } from "./definitions";
import { checkFences } from "./fence-warnings";
import { MarkdownLimitError } from "./limits";
import { checkLink, resolvePicture } from "./links";
import { parseMarkdown } from "./markdown";
import { nameWithoutNumber } from "./names";
import { readProse } from "./prose";
import { warnAboutProse } from "./prose-warnings";
import { type Report, readSettings } from "./settings";
import { findNearbyExamples } from "./source";

/** Never throws: whatever is wrong with the file is in the lesson's `problems`. */
export function readLesson(file: string, bytes: Uint8Array): Lesson {
  const slug = nameWithoutNumber(file);
  const lesson: Lesson = {
    id: slug,
    slug,
    file,
    title: slug,
    summary: "",
    requires: [],
    requiresLine: 1,
    body: { type: "root", children: [] },
    headings: [],
    pictures: [],
    links: [],
    terms: [],
    changes: [],
    recap: null,
    projects: [],
    examples: [],
    sources: [],
    exercises: [],
    cards: [],
    problems: [],
    strictWarnings: [],
    warnings: [],
  };
  const report = reportInto(lesson.problems, file);
  const warn = reportInto(lesson.warnings, file);

  const decoded =
    bytes.length > COURSE_LIMITS.lessonBytes
      ? {
          line: 1,
          message: `This lesson is larger than ${formatBytes(COURSE_LIMITS.lessonBytes)}, the limit. Split it.`,
        }
      : decodeText(bytes);
  if ("message" in decoded) {
    report(decoded.line, decoded.message);
    return lesson;
  }

  // Front matter is parsed separately, so that a lesson with broken MDX still has its title and id.
  const [, yaml] = FRONT_MATTER_BLOCK.exec(decoded.text) ?? [];
  if (yaml === undefined)
    report(1, 'A lesson starts with its title. Put these three lines at the very top: "---", "title: …", "---".');
  else Object.assign(lesson, readSettings(frontMatter, yaml, 2, report, warn));

  lesson.requiresLine = 2 + (yaml ?? "").split("\n").findIndex((line) => line.startsWith("requires"));

  try {
    const tree = parseMarkdown(decoded.text, report);
    if (tree) {
      const lines = decoded.text.split("\n");
      warnAboutProse(tree, decoded.text, warn);
      checkFences(tree, lines, reportInto(lesson.strictWarnings, file), warn);
      readBody(tree, lesson, lines, report);
    }
  } catch (error) {
    if (error instanceof MarkdownLimitError) report(error.line, error.message);
    else if (error instanceof RangeError) report(1, "This lesson is nested too deeply to read. Flatten it.");
    else throw error;
  }
  lesson.problems.sort((a, b) => a.line - b.line);
  lesson.warnings.sort((a, b) => a.line - b.line);
  return lesson;
}

/** Adds each message once, since some parts of a lesson are read twice. */
function reportInto(list: Problem[], file: string): Report {
  const seen = new Set<string>();
  return (line, message) => {
    if (!seen.has(`${line} ${message}`)) list.push({ file, line, message });
    seen.add(`${line} ${message}`);
  };
}

function readBody(tree: Root, lesson: Lesson, lines: string[], report: Report): void {
  const context: ReadContext = {
    lesson,
    lines,
    report,
    slugger: new GithubSlugger(),
    definitions: new Definitions(),
    readInner: (children, scope = newScope(true)) => readProse(children, scope, context),
  };
  const pictureLabels = new Set<string>();
  visit(tree, "imageReference", ({ identifier }) => void pictureLabels.add(identifier));
  visit(tree, (node) => {
    if (node.type === "definition") (pictureLabels.has(node.identifier) ? resolvePicture : checkLink)(node, context);
    if (node.type === "definition" || node.type === "footnoteDefinition") context.definitions.add(node);
  });
  lesson.body = readProse(tree.children, newScope(false), context);
  findNearbyExamples(lesson);
}
