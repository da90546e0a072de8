import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "@/prisma/testing";

export const BIN = join(import.meta.dirname, "bin.js");

/** A folder with these files in it, and the command as it runs there. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  const eigenclass = (args: string[], input = "") =>
    spawnSync(process.execPath, [BIN, ...args], {
      cwd: folder,
      input,
      encoding: "utf8",
      timeout: 100_000,
      maxBuffer: 2 ** 26,
    });
  return { folder, eigenclass };
}
