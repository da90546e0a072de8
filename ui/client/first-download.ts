// On a first visit to a site, the database's download would compete with Ruby's, and has nothing to show yet.

/** Long enough for a visitor who goes straight to the code to have started Ruby's download. */
const IDLE_MS = 1500;

/** What a page asks for by itself, and can do without for a moment. */
const BACKGROUND = /^\/api\/(changes|storage|home|courses\/.*\/(state|progress))$/;

const isFirstVisit = globalThis.document?.documentElement.hasAttribute("data-returning") === false;

let ruby: Promise<unknown> | undefined;
let idle: Promise<void> | undefined;
let hasStarted = false;
let endIdle = (): void => {};

export function letRubyGoFirst(download: Promise<unknown>): void {
  ruby ??= download.catch(() => {});
}

/** Resolves when this request may start the database's download. */
export async function waitToLoadDatabase(url: string): Promise<void> {
  if (!isFirstVisit) return;
  idle ??= new Promise((resolve) => {
    endIdle = resolve;
    setTimeout(resolve, IDLE_MS);
  });
  if (!BACKGROUND.test(url)) endIdle();
  await idle;
  if (!hasStarted) await ruby;
  hasStarted = true;
}
