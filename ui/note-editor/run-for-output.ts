import { exampleProgram } from "@/engine/course/example-program";
import { failureOf } from "@/engine/ruby/failure";
import { stdoutOf } from "@/engine/ruby/run";
import type { RubyControl } from "../ruby/use-ruby";

/** The answer of a "What does this print?" card. The code runs twice, to reject output that varies. */
export async function runForOutput(ruby: RubyControl, source: string): Promise<{ output: string } | { error: string }> {
  const program = exampleProgram({ source, stdin: "" }, []);
  const runs = await ruby.start(async (runner, options) => [
    await runner.run(program, options),
    await runner.run(program, options),
  ]);
  const [first, second] = runs ?? [];
  if (!first || !second) return { error: "Ruby could not run the code. Try again." };
  const failure = failureOf(first, program);
  if (failure)
    return {
      error: `The code does not run to its end${failure.line ? `, at line ${failure.line}` : ""}: ${failure.message}`,
    };
  const output = stdoutOf(first);
  if (!output.trim()) return { error: "The code prints nothing. Add a line with p or puts." };
  if (output !== stdoutOf(second) || /:0x[\da-f]{8}/.test(output))
    return {
      error:
        "The code prints something that nobody could predict, such as a time, a random number or an object's address. Print something else.",
    };
  return { output };
}
