import { decodeSegment } from "@/engine/decode-url";
import type { Versions } from "@/engine/offline/file-store";
import { isVersioned, type OfflineFile, PAYLOAD_QUERY } from "@/engine/offline/inventory";

/** `redirect` is the URL of a site's page that was asked for without its closing slash. */
export type Found = { file: OfflineFile } | { redirect: string };

/** Of a query, only a card's media has a part that names the file. */
function nameOf(path: string, query: URLSearchParams, isPayload: boolean): string {
  if (path === "api/media") return `${path}?${query.get("name")}`;
  return path.split("/").map(decodeSegment).join("/") + (isPayload ? PAYLOAD_QUERY : "");
}

/** Finds the kept file for a URL. Only the inventory says what is ours, since another site may lie below the base. */
export class Lookup {
  private readonly files = new Map<string, OfflineFile>();

  constructor(
    { current, earlier }: Versions,
    private readonly base: string,
    private readonly isSite: boolean,
  ) {
    const forOldTabs = earlier.flatMap(({ files }) => files).filter(({ url }) => isVersioned(url));
    for (const file of [...forOldTabs, ...current.files]) {
      const [path = "", query] = file.url.split("?");
      this.files.set(nameOf(path, new URLSearchParams(query), file.url.endsWith(PAYLOAD_QUERY)), file);
    }
  }

  find({ pathname, search, searchParams }: URL, isPayload = false): Found | null {
    if (!pathname.startsWith(this.base)) return null;
    const path = pathname.slice(this.base.length).replace(this.isSite ? /(?<=^|\/)index\.html$/ : /\/$/, "");
    const name = nameOf(path, searchParams, isPayload);
    const file = this.files.get(name);
    if (file) return { file };
    return this.isSite && name && this.files.has(`${name}/`) ? { redirect: `${pathname}/${search}` } : null;
  }
}
