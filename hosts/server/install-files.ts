import type { IncomingMessage, ServerResponse } from "node:http";
import { APP_MANIFEST_FILE } from "@/engine/offline/inventory";
import { filesIn, typeOf } from "./app-files";
import { OFFLINE_FILES } from "./paths";

/** The service worker, and what a browser needs to put the app on a home screen. */
export function installFiles(base: string): [string, Buffer][] {
  const icon = (name: string, size: number, purpose: string): object => ({
    src: `${base}icons/${name}.png`,
    sizes: `${size}x${size}`,
    type: "image/png",
    purpose,
  });
  const manifest = {
    id: base,
    name: "Eigenclass",
    short_name: "Eigenclass",
    description: "An interactive course and flashcards for Ruby metaprogramming",
    start_url: base,
    scope: base,
    display: "standalone",
    background_color: "#fcfaf6",
    theme_color: "#fcfaf6",
    icons: [icon("192", 192, "any"), icon("512", 512, "any"), icon("maskable", 512, "maskable")],
  };
  return [...filesIn(OFFLINE_FILES, ""), [APP_MANIFEST_FILE, Buffer.from(JSON.stringify(manifest))]];
}

/** They need no sign-in, since browsers send no cookie for a manifest. The handler reports whether it answered. */
export function serveInstallFiles(): (request: IncomingMessage, response: ServerResponse) => boolean {
  const files = new Map(installFiles("/"));
  return ({ url = "" }, response) => {
    const name = url.slice(1).replace(/\?.*/, "");
    const file = files.get(name);
    if (file) response.writeHead(200, { "Content-Type": typeOf(name), "Cache-Control": "no-cache" }).end(file);
    return file !== undefined;
  };
}
