import { createReadStream, statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { pipeline } from "node:stream";
import { readManifest } from "@/engine/ruby/hosts/node";
import { IMAGE_ROUTE } from "@/engine/ruby/hosts/protocol";

const TYPES: Record<string, string> = { ".wasm": "application/wasm", ".js": "text/javascript" };

/** Serves Ruby's precompressed files. The returned handler reports whether it handled the request. */
export function serveRubyFiles(folder: string): (request: IncomingMessage, response: ServerResponse) => boolean {
  const names = new Map(Object.values(readManifest(folder)).map(({ name }) => [IMAGE_ROUTE + name, name]));
  return (request, response) => {
    const name = names.get(request.url ?? "");
    if (!name) return false;
    const accepted = String(request.headers["accept-encoding"]).split(/\s*,\s*/);
    const encoding = ["br", "gzip"].find((candidate) => accepted.includes(candidate));
    const path = join(folder, encoding ? `${name}.${encoding}` : name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return false;

    response.writeHead(200, {
      "Content-Type": TYPES[extname(name)] ?? "application/octet-stream",
      "Content-Length": stats.size,
      "Cache-Control": "public, max-age=31536000, immutable",
      Vary: "Accept-Encoding",
      ...(encoding && { "Content-Encoding": encoding }),
    });
    // A client that leaves during the download is no error.
    pipeline(createReadStream(path), response, () => {});
    return true;
  };
}
