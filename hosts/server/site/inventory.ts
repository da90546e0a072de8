import { createHash } from "node:crypto";
import { pictureType } from "@/engine/course/read/course";
import { encodePath } from "@/engine/encode-path";
import {
  type Inventory,
  type OfflineFile,
  SITE_INVENTORY_FILE,
  SITE_VERSION_FILE,
  type SiteVersion,
} from "@/engine/offline/inventory";
import { SITE_FOLDER } from "@/engine/ruby/hosts/files";
import { typeOf } from "../app-files";

function offlineFile([path, content]: [string, Uint8Array | string]): OfflineFile {
  const sha256 = createHash("sha256").update(content).digest("hex");
  return {
    // Some hosts redirect index.html to its folder.
    url: encodePath(path.replace(/(?<=^|\/)index\.html$/, "")),
    // Ruby's names hold a hash of its files already.
    stamp: path.startsWith(SITE_FOLDER) ? "" : sha256.slice(0, 16),
    bytes: Buffer.byteLength(content),
    sha256,
    type: pictureType(path) ?? typeOf(path),
  };
}

/** The files that tell a browser what a site holds, and that it has changed. They are written last. */
export function inventoryFiles(
  files: Map<string, Uint8Array | string>,
  { version, writtenMs }: SiteVersion,
): [string, string][] {
  // Some hosts serve their page for unknown paths only with the status 404.
  const kept = [...files].filter(([path]) => path !== "404.html").map(offlineFile);
  return [
    [SITE_INVENTORY_FILE, JSON.stringify({ version, writtenMs, files: kept } satisfies Inventory)],
    [SITE_VERSION_FILE, JSON.stringify({ version, writtenMs } satisfies SiteVersion)],
  ];
}
