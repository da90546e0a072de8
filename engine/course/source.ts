import { tracedProgram } from "../recording/traced-program";
import type { Ruby } from "../ruby/hosts/runner";
import type { Run } from "../ruby/run";
import { findMethod } from "../source/find-method";
import type { Lookup } from "../source/model";
import type { TraceTarget } from "../trace/model";
import { entersTarget } from "../trace/target";
import type { SourceData } from "./block-data";
import { exampleProgram } from "./example-program";
import { mentions } from "./mentions";
import type { Example, Source } from "./model";

/** What a page needs from Ruby for a `<Source>`. `caller` is the position of the first `nearby` example that calls it. */
export type ResolvedSource = Lookup & { caller?: number };

/** A page waits for the search among nearby examples, and can do without its result. */
const NEARBY_SECONDS = 2;

/** Records an example as the button that steps into the method does. */
export function traceInto(ruby: Ruby, example: Example, target: TraceTarget, seconds?: number): Promise<Run> {
  const program = tracedProgram(exampleProgram({ ...example, diagram: null }, example.earlier), undefined, target);
  return ruby.run(seconds ? { ...program, limits: { ...program.limits, seconds } } : program);
}

export const reaches = ({ trace }: Run, target: TraceTarget): boolean =>
  trace?.steps.some((step) => entersTarget(step, target)) ?? false;

export async function resolveSource(ruby: Ruby, { of, feature, nearby }: Source): Promise<ResolvedSource> {
  const lookup = await findMethod(ruby, of, feature);
  if ("problem" in lookup || !lookup.method.target) return lookup;
  const { target, features } = lookup.method;
  const libraries = features.map((name) => name.split("/")[0] ?? name);
  for (const [caller, example] of nearby.entries()) {
    if (libraries.length > 0 && !libraries.some((name) => mentions(example, name))) continue;
    if (reaches(await traceInto(ruby, example, target, NEARBY_SECONDS), target)) return { ...lookup, caller };
  }
  return lookup;
}

/** The example from which a learner steps into the method. */
export function wayInto(source: Source, resolved: ResolvedSource): { example: Example; origin: SourceData["origin"] } {
  if (source.example) return { example: source.example, origin: "own" };
  // Edits are kept by an example's line, and those of a copy are its own.
  const plain = { line: source.line, diagram: null, opensInSteps: false };
  const caller = source.nearby[resolved.caller ?? -1];
  if (caller) return { example: { ...caller, ...plain }, origin: "nearby" };
  const requires = "method" in resolved ? resolved.method.features.map((feature) => `require "${feature}"\n`) : [];
  const code = `${requires.join("")}\n# Write code that calls ${source.of}.\n`.trimStart();
  return {
    example: { kind: "example", source: code, earlier: [], stdin: "", files: [], output: null, ...plain },
    origin: "blank",
  };
}
