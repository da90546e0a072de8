import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { formatBytes } from "@/engine/ruby/limits";
import { CommandError, USAGE_ERROR } from "../command-error";

/** Reads a file that was named on the command line. */
export function readNamedFile(path: string, maxBytes: number): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new CommandError(`${path} is a folder. Name a Ruby file.`, USAGE_ERROR);
    if (stats.size > maxBytes)
      throw new CommandError(
        `${path} is larger than ${formatBytes(maxBytes)}, the limit for a file. Name a Ruby file.`,
        USAGE_ERROR,
      );
    return readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function unreadable(path: string, error: unknown): CommandError {
  if (error instanceof CommandError) return error;
  const { code } = error as NodeJS.ErrnoException;
  const cause =
    code === "ENOENT" ? "does not exist. Check its name" : `cannot be read (${code}). Check that you may read it`;
  return new CommandError(`${path} ${cause}.`, USAGE_ERROR);
}

export function requireFile(path: string): void {
  try {
    accessSync(path, constants.R_OK);
    if (!statSync(path).isFile()) throw new CommandError(`${path} is not a plain file. Name a file.`, USAGE_ERROR);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function requireWritable(path: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (statSync(path, { throwIfNoEntry: false })?.isFile() !== false) return;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new CommandError(
      `Cannot write ${path} (${code}). Name a file in a folder that exists and that you may write to.`,
    );
  }
  throw new CommandError(`${path} is a folder or a device. Name a file.`);
}
