import type { Code as CodeNode } from "mdast";
import type { Code } from "../model";
import { filePath } from "../schema";
import { lineOf } from "./elements";
import { HIDDEN_BACKTICK } from "./markdown";
import type { Report } from "./settings";

export const FLAGS = ["continue", "norun", "starter", "solution", "alternative", "setup", "minitest"] as const;
export const NAMED = ["check", "mistake", "file"] as const;

export type FenceRole = (typeof FLAGS)[number] | (typeof NAMED)[number] | "example" | "output" | "stdin" | "listing";

export const ANSWER_ROLES: FenceRole[] = ["starter", "solution", "alternative", "mistake"];

export interface Fence extends Code {
  role: FenceRole;
  language: string;
  /** A check's or an alternative's name, a mistake's message or a file's path. */
  value: string;
  /** The file that it is, in an answer that has several. */
  path?: string;
  /** Marked `steps`. */
  opensInSteps: boolean;
  lastLine: number;
}

export const STEPS_MISPLACED =
  'Only an example that the learner can run opens in steps: a "ruby" or "ruby continue" fence outside exercises and cards. Remove "steps".';

const ATTRIBUTE = /([^\s=]+)(?:=(?:"((?:\\.|[^"\\])*)"(?=\s|$)|'([^']*)'(?=\s|$)|(\S*)))?/g;

export function readFence(node: CodeNode, lessonLines: string[], report: Report = () => {}): Fence {
  const line = lineOf(node);
  const lang = node.lang?.toLowerCase() ?? "text";
  const language = lang === "rb" ? "ruby" : lang;
  const source = node.value.replaceAll(HIDDEN_BACKTICK, "`");
  const withRole = (role: FenceRole, value = ""): Fence => ({
    role,
    value,
    opensInSteps: false,
    language,
    source,
    line,
    lastLine: node.position?.end.line ?? line,
  });
  const reject = (message: string): Fence => {
    report(line, message);
    return withRole("listing");
  };
  if (language === "output" || language === "stdin") return withRole(language);

  // Read from the source line, because the parser has already unescaped `node.meta`.
  const meta = node.meta ? (lessonLines[line - 1] ?? "").replace(/^.*?(`{3,}|~{3,})\s*\S+/, "") : "";
  const attributes = [...meta.matchAll(ATTRIBUTE)].map(([, name = "", quoted, single, bare]) => ({
    name,
    value: quoted?.replace(/\\(["\\])/g, "$1") ?? single ?? bare,
  }));
  const kinds = attributes.filter(({ name }) => (language === "ruby" ? name !== "steps" : name === "file"));
  const isAnswer = kinds.some(({ name }) => ANSWER_ROLES.some((role) => role === name));
  const file = isAnswer ? kinds.find(({ name }) => name === "file") : undefined;
  const [attribute, ...extra] = kinds.filter((kind) => kind !== file);
  if (language === "ruby" && kinds.length < attributes.length) {
    if (attribute && (attribute.name !== "continue" || extra.length > 0)) return reject(STEPS_MISPLACED);
    if (attributes.some(({ value }) => value !== undefined)) return reject('Write "steps" alone, with no value.');
    return { ...withRole(attribute ? "continue" : "example"), opensInSteps: true };
  }
  if (!attribute) return withRole(language === "ruby" ? "example" : "listing");

  const flag = FLAGS.find((known) => known === attribute.name);
  const named = NAMED.find((known) => known === attribute.name);
  if (!flag && !named) {
    return reject(
      `"${attribute.name}" is not a kind of ruby fence. Use one of ${[...FLAGS, ...NAMED.map((name) => `${name}="…"`)].join(", ")}.`,
    );
  }
  if (extra.length > 0) {
    return reject(
      named
        ? `Write ${named}="…" alone, in straight double quotes, with \\" for a quote inside.`
        : `A fence has one kind. Remove "${extra[0]?.name}".`,
    );
  }
  const blank = [named && attribute, file].find((one) => one && !one.value?.trim());
  if (blank) return reject(`This fence needs its text: write ${blank.name}="…".`);
  const path = named === "file" ? attribute.value : file?.value;
  const pathIssue = path && filePath.safeParse(path).error?.issues[0];
  if (pathIssue) return reject(`file ${pathIssue.message}.`);
  const fence = withRole(flag ?? named ?? "listing", named || flag === "alternative" ? attribute.value : "");
  return file ? { ...fence, path } : fence;
}

/** The fence's body with a trailing newline, as a file on disk would have. */
export function asFileText({ source }: Fence): string {
  return source && `${source}\n`;
}
