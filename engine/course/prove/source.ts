import { programError } from "../../ruby/run";
import { findMethod } from "../../source/find-method";
import type { Source } from "../model";
import { reaches, traceInto } from "../source";
import { type Finding, oneFinding, type Prover } from "./finding";

/** The example's claims are proved with the lesson's other examples. */
export async function proveSource({ line, of, feature, example }: Source, { ruby }: Prover): Promise<Finding[]> {
  const lookup = await findMethod(ruby, of, feature);
  if ("problem" in lookup) return oneFinding(line, lookup.problem);
  if (!example) return [];
  const { target } = lookup.method;
  if (!target)
    return oneFinding(
      line,
      `${of} has no steps: it is an attribute, or a part of what Ruby loads by itself. Move the example out of <Source>.`,
    );

  const run = await traceInto(ruby, example, target);
  if (reaches(run, target) || programError(run)) return [];
  return oneFinding(
    line,
    run.trace?.isTruncated
      ? `The recording of this example ends before it reaches ${of}. Call the method sooner.`
      : `This example never reaches ${of}, so nobody can step into it. Call it from this fence. A call in an earlier example, during a require or from a library's at_exit block has no steps.`,
  );
}
