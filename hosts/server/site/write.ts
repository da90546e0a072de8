import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import type { SiteFiles } from "./build";

/** Lists what this command wrote, so that a later run removes nothing else. */
const LEDGER = ".eigenclass-site";
const ownPaths = z.array(z.string().refine((path) => !path.split(/[\\/]/).includes("..")));
const ledger = z.object({ current: ownPaths, previous: ownPaths });

/** Their names change with their content, and a tab that is still open may ask for them. */
const VERSIONED = /^(_next|host)\//;

/** A custom domain's CNAME file and hidden files, such as .git, may be there already. */
export function mayHoldSite(folder: string): boolean {
  if (!existsSync(folder) || existsSync(join(folder, LEDGER))) return true;
  return (
    statSync(folder).isDirectory() && readdirSync(folder).every((name) => name.startsWith(".") || name === "CNAME")
  );
}

function readLedger(folder: string): z.infer<typeof ledger> {
  try {
    return ledger.parse(JSON.parse(readFileSync(join(folder, LEDGER), "utf8")));
  } catch {
    return { current: [], previous: [] };
  }
}

function remove(folder: string, path: string): void {
  rmSync(join(folder, path), { force: true });
  const isEmpty = (inner: string): boolean =>
    existsSync(join(folder, inner)) && readdirSync(join(folder, inner)).length === 0;
  for (let parent = dirname(path); parent !== "." && isEmpty(parent); parent = dirname(parent))
    rmdirSync(join(folder, parent));
}

/** Replaces an earlier site in the folder. Files are written in order, so a page never precedes what it loads. */
export function writeSite(folder: string, files: SiteFiles): void {
  const write = (path: string, content: Uint8Array | string): void => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  };
  const before = readLedger(folder);
  const current = [...files.keys()];
  const old = [...before.current, ...before.previous].filter((path) => !files.has(path));
  const previous = before.current.filter((path) => !files.has(path) && VERSIONED.test(path));
  // First, so that a run that is cut short can be repeated.
  write(LEDGER, JSON.stringify({ current, previous: old }));
  // Without it, GitHub Pages skips the folder _next.
  write(".nojekyll", "");
  for (const [path, content] of files) write(path, content);
  for (const path of old) if (!previous.includes(path)) remove(folder, path);
  write(LEDGER, JSON.stringify({ current, previous }));
}
