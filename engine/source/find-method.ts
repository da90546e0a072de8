import { failureOf } from "../ruby/failure";
import type { Ruby } from "../ruby/hosts/runner";
import { LESSON_LIMITS } from "../ruby/limits";
import { SOURCE_FINDER_FILE, type TextProgram } from "../ruby/program";
import { stdoutOf } from "../ruby/run";
import { isUntraced } from "../trace/model";
import { fileLabel } from "../trace/narration";
import { type Credit, type LibraryMethod, type Lookup, METHOD_REFERENCE } from "./model";

/** What `ruby/image/source-finder.rb` prints. */
type Report = Found | Refused;

interface Found extends Pick<LibraryMethod, "definedAs" | "features"> {
  kind: "found";
  path: string;
  line: number;
  lines: string[];
  comment: string[];
  name: string;
  hasCode: boolean;
  credit: Credit;
}

interface Refused {
  kind: "unloadable" | "no-constant" | "no-method" | "other-side" | "c" | "built-in" | "evaluated";
  detail?: string;
  suggestion?: string | null;
}

const TAB_WIDTH = 8;

/** Loads the library that has a method in a clean VM, and reads the method from it. */
export async function findMethod(ruby: Ruby, reference: string, feature: string | null): Promise<Lookup> {
  const program: TextProgram = {
    role: "command",
    path: "main.rb",
    source: `load "${SOURCE_FINDER_FILE}"\n*parts, feature = $stdin.readlines(chomp: true)\nSourceFinder.new(*parts).report(feature[/.+/])`,
    stdin: `${[...(METHOD_REFERENCE.exec(reference) ?? []).slice(1), feature ?? ""].join("\n")}\n`,
    limits: LESSON_LIMITS,
  };
  const run = await ruby.run(program);
  const printed = stdoutOf(run).split("\n").at(-1) ?? "";
  if (run.ending.kind !== "exit" || !printed.startsWith('{"kind":')) {
    const cause = failureOf(run, program)?.message ?? "Ruby exited.";
    return { problem: `The search for ${reference} did not end. ${cause}`, isTransient: true };
  }
  const report = JSON.parse(printed) as Report;
  return report.kind === "found" ? { method: methodOf(report) } : { problem: explain(report, reference) };
}

function methodOf({ path, line, lines, comment, name, hasCode, definedAs, features, credit }: Found): LibraryMethod {
  return {
    definedAs,
    file: fileLabel({ kind: "library", name: path, source: "" }),
    firstLine: line,
    code: unindent(lines),
    // RDoc's directives and padding say nothing to a reader.
    comment: unindent(comment.filter((text) => !/^\s*#\s*(:\w+doc:|--|\+\+)\s*$/.test(text))).replace(
      /^(#+ *\n)+|(^|\n)(#+ *(\n|$))+$/g,
      "",
    ),
    features,
    credit: { ...credit, url: /^https?:\/\//.test(credit.url ?? "") ? credit.url : null },
    target: hasCode && !isUntraced(path) ? { path, name, firstLine: line, lastLine: line + lines.length - 1 } : null,
  };
}

/** Removes the first line's indentation from every line, or as much as a line of a heredoc has. */
function unindent(lines: string[]): string {
  const spaced = lines.map((line) => line.replace(/^\t+/, (tabs) => " ".repeat(TAB_WIDTH * tabs.length)).trimEnd());
  const margin = new RegExp(`^ {0,${Math.max(spaced[0]?.search(/\S/) ?? 0, 0)}}`);
  return spaced.map((line) => line.replace(margin, "")).join("\n");
}

function explain({ kind, detail, suggestion }: Refused, reference: string): string {
  const guess = suggestion ? ` Did you mean ${suggestion}?` : "";
  const orRequire = 'Correct the name, or add require="…" with the file that defines it.';
  const orReplaced = 'Name a method that a library writes in Ruby. If a library replaces this one, add require="…".';
  switch (kind) {
    case "unloadable":
      return `<Source> cannot show ${reference}. ${detail}. Name a library that this Ruby can require.`;
    case "no-constant":
      return `<Source> finds no ${detail} in Ruby's library.${guess} ${orRequire}`;
    case "no-method":
      return `<Source> finds no method ${reference} in Ruby's library.${guess} ${orRequire}`;
    case "other-side":
      return reference.includes("#")
        ? `${reference} is not an instance method, but a singleton method. Write ${reference.replace("#", ".")}.`
        : `${reference} is not a singleton method, but an instance method. Write ${reference.replace(".", "#")}.`;
    case "c":
      return `${reference} is written in C, so it has no Ruby source to show. ${orReplaced}`;
    case "built-in":
      return `${reference} is compiled into Ruby, so no file holds its source. ${orReplaced}`;
    case "evaluated":
      return `${reference} is made by evaluating a string, at ${detail}, so no file holds its source. Name the method that evaluates the string.`;
  }
}
