import { type RunFileOptions, reportEnding, runFile } from "./arguments/ruby-file";

export async function run(file: string, options: RunFileOptions): Promise<number> {
  const { program, result } = await runFile(file, options, { streamsOutput: true });
  return reportEnding(program, result);
}
