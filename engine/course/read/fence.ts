import type { Code as CodeNode } from "mdast";
import type { Code } from "../model";
import { filePath } from "../schema";
import { HIDDEN_BACKTICK } from "./markdown";
import type { Report } from "./settings";

export const FLAGS = ["continue", "norun", "starter", "solution", "alternative", "setup", "minitest"] as const;
export const NAMED = ["check", "mistake", "file"] as const;

export type FenceRole = (typeof FLAGS)[number] | (typeof NAMED)[number] | "example" | "output" | "stdin" | "listing";

export interface Fence extends Code {
  role: FenceRole;
  language: string;
  /** A check's name, a mistake's message or a file's path. */
  value: string;
  lastLine: number;
}

const SETTING = /([^\s=]+)(?:=(?:"((?:\\.|[^"\\])*)"(?=\s|$)|'([^']*)'(?=\s|$)|(\S*)))?/g;

export function readFence(node: CodeNode, lessonLines: string[], report: Report): Fence {
  const line = node.position?.start.line ?? 1;
  const written = node.lang?.toLowerCase() ?? "text";
  const language = written === "rb" ? "ruby" : written;
  const source = node.value.replaceAll(HIDDEN_BACKTICK, "`");
  const as = (role: FenceRole, value = ""): Fence => ({
    role,
    value,
    language,
    source,
    line,
    lastLine: node.position?.end.line ?? line,
  });
  const refuse = (message: string): Fence => {
    report(line, message);
    return as("listing");
  };
  if (language === "output" || language === "stdin") return as(language);

  // From the line itself, because Markdown has already undone the escapes in `node.meta`.
  const meta = node.meta ? (lessonLines[line - 1] ?? "").replace(/^.*?(`{3,}|~{3,})\s*\S+/, "") : "";
  const settings = [...meta.matchAll(SETTING)].map(([, name = "", quoted, single, bare]) => ({
    name,
    value: quoted?.replace(/\\(["\\])/g, "$1") ?? single ?? bare,
  }));
  const [setting, ...extra] = language === "ruby" ? settings : settings.filter(({ name }) => name === "file");
  if (!setting) return as(language === "ruby" ? "example" : "listing");

  const flag = FLAGS.find((known) => known === setting.name);
  const named = NAMED.find((known) => known === setting.name);
  if (!flag && !named) {
    return refuse(
      `"${setting.name}" is not a kind of ruby fence. Use one of ${[...FLAGS, ...NAMED.map((name) => `${name}="…"`)].join(", ")}.`,
    );
  }
  if (extra.length > 0) {
    return refuse(
      named
        ? `Write ${named}="…" alone, in straight double quotes, with \\" for a quote inside.`
        : `A fence has one kind. Remove "${extra[0]?.name}".`,
    );
  }
  if (flag) return as(flag);
  if (!named || !setting.value?.trim()) return refuse(`This fence needs its text: write ${setting.name}="…".`);
  const pathIssue = named === "file" && filePath.safeParse(setting.value).error?.issues[0];
  return pathIssue ? refuse(`file ${pathIssue.message}.`) : as(named, setting.value);
}

/** A file's or a stream's text ends in a newline, as it would on disk. */
export function asFileText({ source }: Fence): string {
  return source && `${source}\n`;
}
