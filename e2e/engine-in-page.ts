import type { Page } from "@playwright/test";
import { build } from "esbuild";
import type { gradeCode } from "@/engine/grading/code";
import { readManifest } from "@/engine/ruby/hosts/node";
import type { Runner } from "@/engine/ruby/hosts/runner";

export const IMAGE = "dist/ruby";

declare global {
  var engine: { ruby: Runner; gradeCode: typeof gradeCode };
}

/** Gives a page of the app the global `engine`, with a Ruby that is loaded as the app loads it. */
export async function addEngine(page: Page): Promise<void> {
  const contents = `
    import { gradeCode } from "./engine/grading/code";
    import { startBrowserRuby } from "./engine/ruby/hosts/browser";
    globalThis.engine = { gradeCode, ruby: (await startBrowserRuby(${JSON.stringify({ base: "/", ruby: readManifest(IMAGE), site: null })}, () => {})).runner };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
  });
  await page.evaluate(`(async () => { ${outputFiles[0]?.text} })()`);
}
