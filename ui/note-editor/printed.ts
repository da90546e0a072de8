import { exampleProgram } from "@/engine/course/example-program";
import { failureOf } from "@/engine/ruby/failure";
import { stdoutOf } from "@/engine/ruby/run";
import type { RubyControl } from "../ruby/use-ruby";

/** What a "what does this print?" card's answer is, or why the code makes no such card. */
export async function printedBy(ruby: RubyControl, source: string): Promise<{ printed: string } | { error: string }> {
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
  const printed = stdoutOf(first);
  if (!printed.trim()) return { error: "The code prints nothing. Add a line with p or puts." };
  if (printed !== stdoutOf(second) || /:0x[\da-f]{8}/.test(printed))
    return {
      error:
        "The code prints something that nobody could predict, such as a time, a random number or an object's address. Print something else.",
    };
  return { printed };
}
