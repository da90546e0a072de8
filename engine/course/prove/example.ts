import { compareClaim } from "../../grading/claims";
import { abbreviate, failureSentence } from "../../grading/describe";
import { outputLines } from "../../grading/output-diff";
import { explainPlatform } from "../../ruby/explain";
import { endedInEarlier, failureOf } from "../../ruby/failure";
import { describeLookAlike, lookAlikeBehind } from "../../ruby/look-alikes";
import type { TextProgram } from "../../ruby/program";
import { type ClaimResult, programError, type Run, stdoutOf } from "../../ruby/run";
import { comparable } from "../../ruby/syntax/claims";
import { ownClaims } from "../example-claims";
import { exampleProgram } from "../example-program";
import type { Code, Example } from "../model";
import { type Finding, oneFinding, type Prover } from "./finding";

const UNREACHED = "This claim is never reached, so nothing proves it. Call the code that holds it, or remove it.";

export async function proveExample(example: Example, { ruby }: Prover): Promise<Finding[]> {
  const program = exampleProgram(example, example.earlier);
  const run = await ruby.run(program);
  if (endedInEarlier(run, program)) {
    return oneFinding(
      example.line,
      "This example never starts, because an example that it continues does not reach its end. Fix that one first.",
    );
  }

  const findings = [
    ...proveEnding(example, program, run),
    ...proveClaims(example, program, run),
    ...proveDiagram(example, program, run),
  ];
  const { output } = example;
  const printed = stdoutOf(run);
  const wrongOutput = output && !failureOf(run, program) && findOutputMismatch(output, printed);
  if (!wrongOutput) return findings;
  const repair = { kind: "output" as const, line: output.line, lastLine: output.lastLine, text: printed };
  return [...findings, { ...wrongOutput, message: `${wrongOutput.message} Correct it, or run check --fix.`, repair }];
}

function proveDiagram({ diagram, line }: Example, program: TextProgram, run: Run): Finding[] {
  if (!diagram || failureOf(run, program)) return [];
  return diagram.of
    .filter((name) => !run.objects?.subjects.some((subject) => subject.name === name))
    .map((name) => ({
      line,
      message: `<ObjectModel> cannot draw ${name}. Name a top-level variable of this example, a constant, or self.`,
    }));
}

export function proveEnding(code: Code, program: TextProgram, run: Run): Finding[] {
  const failure = failureOf(run, program);
  if (!failure) return [];
  const cause = failureSentence(failure);
  const suggestion = failure.suggestions[0] ? ` Did you mean ${failure.suggestions[0]}?` : "";
  const error = programError(run);
  const lookAlike = error && lookAlikeBehind(error, failure.line, run.lookAlikes);
  const reason = lookAlike
    ? describeLookAlike({ ...lookAlike, line: code.line + lookAlike.line })
    : error && explainPlatform(error);
  const fix =
    failure.errorClass === "SyntaxError"
      ? ' Correct the code, or mark a fragment "ruby norun".'
      : failure.errorClass && ` Correct the code, or claim the error with "# raises ${failure.errorClass}".`;
  return oneFinding(
    code.line + (failure.line ?? 0),
    `This code does not run to its end. ${cause}${suggestion}${reason ? ` ${reason}` : (fix ?? "")}`,
  );
}

export function proveClaims(code: Code, program: TextProgram, run: Run): Finding[] {
  const endedEarly = failureOf(run, program) !== null;
  return ownClaims(run, program).flatMap((claim): Finding[] => {
    const line = code.line + claim.line;
    const { expected, actual, holds } = compareClaim(claim, "");
    if (holds) return [];
    if (claim.problem) return oneFinding(line, claim.problem);
    if (claim.observations.length === 0) return endedEarly ? [] : oneFinding(line, UNREACHED);
    if (claim.expectation.kind === "raises") {
      const outcome = actual.startsWith("raises ")
        ? abbreviate(actual)
        : `raises nothing and gives ${abbreviate(actual)}`;
      return oneFinding(
        line,
        `The claim says that this ${abbreviate(expected)}, but it ${outcome}. Correct the claim or the code.`,
      );
    }
    return [wrongValueFinding(code, claim, expected, actual)];
  });
}

function wrongValueFinding(code: Code, claim: ClaimResult, expected: string, actual: string): Finding {
  const line = code.line + claim.line;
  const mismatch = expected
    ? `The claim says ${abbreviate(expected)}, but Ruby gives ${abbreviate(actual)}`
    : `The claim is empty, and Ruby gives ${abbreviate(actual)}`;
  const values = new Set(
    claim.observations.map(({ observation }) => observation.kind === "value" && comparable(observation.text)),
  );
  if (values.size > 1)
    return {
      line,
      message: `${mismatch} on one of the times that it is reached. Print the values, and claim them in an output fence.`,
    };
  if (actual.includes("\n"))
    return { line, message: `${mismatch}, which has several lines. Print it, and claim that in an output fence.` };
  const commentLength = (code.source.split("\n")[claim.line - 1] ?? "").length - claim.column;
  return {
    line,
    message: `${mismatch}. Correct it, or run check --fix.`,
    repair: { kind: "claim", line, commentLength, value: actual },
  };
}

/** Reports the first line at which an output fence and the actual output differ. */
export function findOutputMismatch(fence: Code, printed: string): Finding | null {
  const expected = fence.source && `${fence.source}\n`;
  if (comparable(expected) === comparable(printed)) return null;
  const claimed = outputLines(expected);
  const actual = outputLines(printed);
  let index = 0;
  while (index < claimed.length && claimed[index] === actual[index]) index++;
  const show = (text: string | undefined): string => (text === undefined ? "nothing more" : `"${abbreviate(text)}"`);
  return {
    line: fence.line,
    message: `Line ${index + 1} of this output fence says ${show(claimed[index])}, but the code prints ${show(actual[index])}.`,
  };
}
