import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { SERVICE_WORKER_FILE } from "@/engine/offline/inventory";
import { OFFLINE_FILES, ROOT } from "@/hosts/server/paths";

// Writes the service worker and the home screen's icons, which both hosts serve.

rmSync(OFFLINE_FILES, { recursive: true, force: true });
cpSync(join(ROOT, "hosts/browser/offline/icons"), join(OFFLINE_FILES, "icons"), { recursive: true });
await build({
  absWorkingDir: ROOT,
  entryPoints: ["hosts/browser/offline/service-worker.ts"],
  outfile: join(OFFLINE_FILES, SERVICE_WORKER_FILE),
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "error",
});
