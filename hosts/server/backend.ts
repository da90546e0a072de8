import type { Library } from "@/engine/library/library";
import type { ImageManifest } from "@/engine/ruby/hosts/protocol";
import type { RunJob } from "@/operations/transfer/jobs";
import type { Store } from "@/prisma/store/store";

/**
 * What the `serve` command opens and the pages use. Next bundles each route apart, so the two
 * meet on a global: one process then has one database connection and one pool of Ruby workers.
 */
export interface Backend {
  store: Store;
  library: Library;
  rubyImage: ImageManifest;
  runJob: RunJob;
}

declare global {
  var eigenclassBackend: Backend | undefined;
}

export function provideBackend(backend: Backend): void {
  globalThis.eigenclassBackend = backend;
}

export function providedBackend(): Backend {
  if (!globalThis.eigenclassBackend) throw new Error("Start the app with npm start or npm run dev, not with next.");
  return globalThis.eigenclassBackend;
}
