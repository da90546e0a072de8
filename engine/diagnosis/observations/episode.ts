import type { Comparison } from "../../grading/verdict";
import type { Step, TracedValue } from "../../trace/model";
import type { Scene } from "../scene";
import { tick } from "../syntax/code";

/** One run of a method or block of the answer. */
export interface Invocation {
  /** As a message names it: "`size`" or "the block on line 3". */
  label: string;
  entry: Step;
  /** Its own steps, and those of whatever it called. */
  steps: Step[];
  /** The last of its own lines that ran. */
  last: Step;
  /** Null if it raised, or the trace ends first. */
  result: TracedValue | null;
}

/** What the answer did on the way to the first failed comparison. */
export interface Episode {
  comparison: Comparison | null;
  steps: Step[];
  /** The calls into the answer from outside it, in order. */
  invocations: Invocation[];
  /** How many of those were made before the comparison's own line. */
  earlier: number;
}

export const isOwn = ({ frame }: Step): boolean => frame.file.kind === "main";
const isEntry = ({ event }: Step): boolean => event === "call" || event === "b_call";

export function readEpisode({ steps: all, failures, verdict }: Scene): Episode {
  const comparison = verdict.failure ? null : (failures[0] ?? null);
  // A claim runs at the top level, and a Minitest assertion inside its test method.
  const inCheck = ({ event, frame }: Step) => event === "line" && frame.file.kind === "check";
  const depth = all.find(inCheck)?.frame.depth;
  const isCheckLine = (step: Step) => inCheck(step) && step.frame.depth === depth;
  const end = all.findIndex((step) => isCheckLine(step) && step.frame.line > (comparison?.position?.line ?? Infinity));
  const steps = end < 0 ? all : all.slice(0, end);
  const claimLine = steps.findLast(isCheckLine)?.frame.line;
  const start = steps.findIndex((step) => isCheckLine(step) && step.frame.line === claimLine);
  const entries = steps.flatMap((step, index) =>
    isOwn(step) && isEntry(step) && step.frame.caller?.file.kind !== "main" ? [index] : [],
  );
  const kept = entries.slice(-50);
  return {
    comparison,
    steps,
    invocations: kept.flatMap((index) => invocationAt(steps, index) ?? []),
    earlier: kept.filter((index) => index < start).length,
  };
}

function invocationAt(steps: Step[], index: number): Invocation | null {
  const entry = steps[index];
  if (!entry) return null;
  const { depth, line } = entry.frame;
  const rest = steps.slice(index);
  const end = rest.findIndex(
    ({ event, frame }) => frame.depth === depth && (event === "return" || event === "b_return"),
  );
  const own = end < 0 ? rest : rest.slice(0, end + 1);
  const exit = end < 0 ? undefined : own.at(-1);
  // The lines of an `ensure` clause run last, but do not give the result.
  const source = entry.frame.file.source.split("\n");
  const cleanUp = source.findIndex(
    (text, at) => at >= line && at < (exit?.frame.line ?? 0) && /^\s*ensure\b/.test(text),
  );
  const lines = own.filter(
    (step) =>
      isOwn(step) &&
      step.event === "line" &&
      !(cleanUp >= 0 && step.frame.depth === depth && step.frame.line > cleanUp),
  );
  // A `return` in a block ends the method from the block's line.
  const final = lines.at(-1);
  const hasReturned =
    final?.method === entry.method &&
    /\breturn\b/.test(final.frame.file.source.split("\n")[final.frame.line - 1] ?? "") &&
    final.frame.depth > depth &&
    !own.slice(own.indexOf(final)).some(({ event, frame }) => event === "line" && frame.depth === depth) &&
    own.at(-2)?.frame.line === final.frame.line;
  const last = (hasReturned ? final : lines.findLast(({ frame }) => frame.depth === depth)) ?? entry;
  const label = entry.event === "call" && entry.method ? tick(entry.method) : `the block on line ${line}`;
  return { label, entry, steps: own, last, result: exit?.result ?? null };
}

export const show = (text: string): string => tick(text.replace(/:0x[0-9a-f]+/g, ""), 40);

/** The values, at a step, of the variables that some code mentions: "`n` was `3`". Empty if there are none. */
export function valuesIn(text: string, { locals, self }: Step): string {
  const words = new Set(text.match(/(?<![.\w:@$])@?[a-z_]\w*(?![?!:\w])/g));
  const values = [
    ...locals.map(({ name, value }) => [name, value.text]),
    ...[...words]
      .filter((word) => word.startsWith("@") && !self.variables.some(({ name }) => name === word))
      .map((word) => [word, "nil"]),
    ...self.variables.flatMap(({ name, sketch }) =>
      [
        [name, sketch],
        [name.slice(1), sketch],
      ].slice(0, locals.some((one) => `@${one.name}` === name) ? 1 : 2),
    ),
  ];
  const isAssigned = (name = "") => new RegExp(`(^|[ (;])${name} = `).test(text);
  return values
    .filter(
      ([name = "", value = ""]) =>
        words.has(name) && !isAssigned(name) && !/^#<(Proc|Class)/.test(value) && value.length <= 40,
    )
    .slice(0, 3)
    .map(([name = "", value = ""]) => `${tick(name)} was ${show(value)}`)
    .join(" and ");
}

export const wantedError = ({ comparison }: Episode): string | undefined =>
  /^raises ([\w:]*\w)/.exec(comparison?.expected ?? "")?.[1];
