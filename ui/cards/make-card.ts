import { updateClaims } from "@/engine/course/example-claims";
import { exampleProgram } from "@/engine/course/example-program";
import { type CodeNote, noteFromCode } from "@/engine/decks/from-code";
import { DEFAULT_DECK } from "@/engine/decks/names";
import { failureOf } from "@/engine/ruby/failure";
import { stdoutOf } from "@/engine/ruby/run";
import { api, type Reply } from "../client/api";
import { markReturning } from "../client/returning";
import type { RubyControl } from "../ruby/use-ruby";

/** Runs the code first, so that the card's answer is Ruby's own. */
export async function makeCard(ruby: RubyControl, id: string, source: string, stdin: string): Promise<Reply<unknown>> {
  const attempt = async (code: string): Promise<CodeNote | string | null> => {
    const program = exampleProgram({ source: code, stdin }, []);
    const run = await ruby.start((runner, options) => {
      // In a worker of its own, so that the console keeps its state.
      const fork = runner.fork();
      return fork.run(program, options).finally(() => fork.close());
    });
    if (!run) return "Ruby could not run the code, so no card was made. Try again.";
    if (failureOf(run, program))
      return "No card was made, because the code does not run to its end. Press Run to see why.";
    return noteFromCode(updateClaims(program, run).source, stdoutOf(run), stdin);
  };
  // If the code neither prints nor claims anything, the card asks for its last value.
  const note = (await attempt(source)) ?? (await attempt(`${source.trimEnd()} # => nil`));
  if (typeof note === "string") return { error: note };
  if (!note) return { error: "There is nothing to ask yet. Make the code print something, or end a line with # =>." };
  const reply = await api("POST /api/notes", {
    body: { id, ...note, tags: [], deck: DEFAULT_DECK, editedFromMs: null, base: null },
  });
  if ("result" in reply) markReturning(true);
  return reply;
}
