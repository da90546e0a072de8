import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { explainPlatform } from "@/engine/ruby/explain";
import { failureOf } from "@/engine/ruby/failure";
import { startNodeRuby } from "@/engine/ruby/hosts/node";
import { COMMAND_LIMITS, describeLimit, FILE_BYTES, FILE_COUNT } from "@/engine/ruby/limits";
import { describeLookAlike, isAccidental, lookAlikeBehind } from "@/engine/ruby/look-alikes";
import type { Program, ProgramFile } from "@/engine/ruby/program";
import { programError, type Run } from "@/engine/ruby/run";
import { decodeText } from "@/engine/text";
import { RUBY_IMAGE } from "@/hosts/server/paths";
import { CommandError } from "../command-error";
import { readNamedFile, unreadable } from "./files";
import { findProject } from "./project";

const STOPPED_BY_LIMIT = 124;

export interface RunFileOptions {
  with?: string[];
  timeout: number;
}

/** Runs a file as `ruby FILE` would, on this process's standard input. */
export async function runFile(
  file: string,
  options: RunFileOptions,
  { trace, streamsOutput = false }: Pick<Program, "trace"> & { streamsOutput?: boolean },
): Promise<{ program: Program; result: Run }> {
  const source = toRubySource(readNamedFile(file, FILE_BYTES));
  const extras = readExtraFiles(options.with ?? []);
  const copied = extras.map(({ path }) => path);
  const project = findProject(file, Buffer.from(source).toString(), copied);
  const program: Program = {
    role: "command",
    path: project?.path ?? basename(file),
    source,
    files: project ? readExtraFiles([...project.entries, ...(options.with ?? [])]) : extras,
    limits: { ...COMMAND_LIMITS, seconds: options.timeout },
    trace,
  };

  let input: AsyncIterator<Uint8Array> | undefined;
  let isWaiting = false;
  const readInput = async (): Promise<Uint8Array> => {
    input ??= process.stdin[Symbol.asyncIterator]();
    isWaiting = true;
    const { value } = await input.next().catch(() => ({ value: undefined }));
    isWaiting = false;
    return value ?? new Uint8Array();
  };

  const ruby = startNodeRuby(RUBY_IMAGE, { workers: 1, readInput });
  // As in `eigenclass run x.rb | head`: nobody is reading any more.
  process.stdout.on("error", () => ruby.close());
  const result = await ruby.run(program, {
    onEvent: (event) => streamsOutput && event.type === "output" && process[event.stream].write(event.bytes),
    isWaitingForPerson: () => isWaiting && process.stdin.isTTY,
  });
  ruby.close();
  if (input) process.stdin.destroy();
  return { program, result };
}

/** Explains what Ruby has not, and returns the exit status. */
export function reportEnding(program: Program, result: Run): number {
  const { ending } = result;
  if (ending.kind === "stopped") return 1;
  if (ending.kind !== "exit") {
    console.error(`eigenclass: ${failureOf(result, { ...program, source: "" })?.message}`);
    return ending.kind === "limit" ? STOPPED_BY_LIMIT : 1;
  }
  const error = programError(result);
  // When the host's stack overflows, Ruby never gets as far as printing the error.
  if (error && result.lastPhase !== "exit")
    console.error(`${error.backtrace[0] ?? program.path}: ${error.message} (${error.classes[0]})`);
  if (error) {
    const lookAlike = lookAlikeBehind(error, null, result.lookAlikes) ?? result.lookAlikes.find(isAccidental);
    for (const explanation of [lookAlike && describeLookAlike(lookAlike), explainPlatform(error)])
      if (explanation) console.error(`eigenclass: ${explanation}`);
  }
  return ending.status;
}

/** Ruby reads bytes, and a magic comment may name their encoding. Only UTF-16 must be converted first. */
function toRubySource(bytes: Uint8Array): Uint8Array | string {
  const decoded = decodeText(bytes);
  return "raw" in decoded && decoded.encoding !== "utf-8" ? decoded.raw : bytes;
}

function readExtraFiles(paths: string[]): ProgramFile[] {
  const files: ProgramFile[] = [];
  let bytes = 0;
  const copy = (from: string, path: string, ancestors: string[]): void => {
    const stats = statSync(from, { throwIfNoEntry: ancestors.length === 0 });
    bytes += stats?.isFile() ? stats.size : 0;
    if (bytes > FILE_BYTES || files.length >= FILE_COUNT)
      throw new CommandError(`eigenclass: ${describeLimit("files", COMMAND_LIMITS)}`, STOPPED_BY_LIMIT);
    if (stats?.isFile()) files.push({ path, content: readFileSync(from) });
    if (!stats?.isDirectory() || ancestors.includes(realpathSync(from))) return;
    files.push({ path, content: null });
    for (const name of readdirSync(from))
      if (name !== ".git") copy(join(from, name), `${path}/${name}`, [...ancestors, realpathSync(from)]);
  };
  for (const path of paths) {
    try {
      copy(path, basename(resolve(path)), []);
    } catch (error) {
      throw unreadable(path, error);
    }
  }
  return files;
}
