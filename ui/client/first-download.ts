import { pageUserKey, withStorage } from "./storage";

// On a first visit to a site, the database's download would compete with Ruby's, and has nothing to show yet.

/** Long enough for a visitor who goes straight to the code to have started Ruby's download. */
const IDLE_MS = 1500;

/** What a page asks for by itself, and can do without for a moment. */
const BACKGROUND = /^\/api\/(changes|storage|home|courses\/.*\/(state|progress))$/;

let ruby: Promise<unknown> | undefined;
let idle: Promise<void> | undefined;
let hasStarted = false;
let endIdle = (): void => {};

export function letRubyGoFirst(download: Promise<unknown>): void {
  ruby ??= download.catch(() => {});
}

/** Resolves when this request may start the database's download. */
export async function waitToLoadDatabase(url: string): Promise<void> {
  const key = pageUserKey("has-database");
  if (hasStarted || withStorage((storage) => storage.getItem(key))) return;
  idle ??= new Promise((resolve) => {
    endIdle = resolve;
    setTimeout(resolve, IDLE_MS);
  });
  if (!BACKGROUND.test(url)) endIdle();
  await idle;
  if (!hasStarted) await ruby;
  hasStarted = true;
  withStorage((storage) => storage.setItem(key, "1"));
}
