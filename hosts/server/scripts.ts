import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import { NEXT_STATIC, pathsIn, typeOf } from "./app-files";

/** Higher levels take ten times as long, which the first visitor would wait for. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/**
 * Serves the pages' scripts and styles in Brotli, compressed once. Next would gzip them again for each request.
 * The returned handler reports whether it answered.
 */
export function serveScripts(): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  const paths = new Map(pathsIn(NEXT_STATIC, "/_next/static/").filter(([url]) => /\.(js|css)$/.test(url)));
  const compressed = new Map<string, Promise<Buffer | null>>();
  const compress = async (path: string): Promise<Buffer> => promisify(brotliCompress)(await readFile(path), BROTLI);
  return async ({ url = "", headers }, response) => {
    const path = paths.get(url);
    if (!path || !/\bbr\b/.test(headers["accept-encoding"] ?? "")) return false;
    if (!compressed.has(path))
      compressed.set(
        path,
        compress(path).catch(() => null),
      );
    const bytes = await compressed.get(path);
    if (!bytes) return false;
    response
      .writeHead(200, {
        "Content-Type": typeOf(path),
        "Content-Encoding": "br",
        "Cache-Control": "public, max-age=31536000, immutable",
        Vary: "Accept-Encoding",
      })
      .end(bytes);
    return true;
  };
}
