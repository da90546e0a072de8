import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { MANIFEST_FILE, NODE_WORKER_FILE } from "@/engine/ruby/hosts/node";
import type { ImageManifest } from "@/engine/ruby/hosts/protocol";
import { bakeImage } from "@/engine/ruby/image/bake";
import { COMPRESSORS } from "@/engine/ruby/image/compress";
import { ROOT, RUBY_IMAGE } from "@/hosts/server/paths";

// Writes the Ruby image that the hosts load, with compressed copies for the server to send.

// As URLs, so that the build counts the workers among this script's inputs.
const BROWSER_WORKER = new URL("../../engine/ruby/hosts/browser-worker.ts", import.meta.url);
const NODE_WORKER = new URL("../../engine/ruby/hosts/node-worker.ts", import.meta.url);

rmSync(RUBY_IMAGE, { recursive: true, force: true });
mkdirSync(RUBY_IMAGE, { recursive: true });

const publish = async (stem: string, extension: string, content: Uint8Array): Promise<ImageManifest["code"]> => {
  const name = `${stem}-${createHash("sha256").update(content).digest("hex").slice(0, 12)}.${extension}`;
  writeFileSync(join(RUBY_IMAGE, name), content);
  await Promise.all(
    Object.entries(COMPRESSORS).map(async ([encoding, compress]) =>
      writeFileSync(join(RUBY_IMAGE, `${name}.${encoding}`), await compress(content)),
    ),
  );
  return { name, bytes: content.length };
};
const bundle = async (entry: URL, platform: "browser" | "node"): Promise<Uint8Array> => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(entry)],
    platform,
    format: platform === "node" ? "esm" : "iife",
    target: "es2023",
    minify: platform === "browser",
    bundle: true,
    write: false,
  });
  return Buffer.concat(outputFiles.map(({ contents }) => contents));
};

const packages = join(ROOT, "node_modules/@ruby");
const baked = bakeImage(join(packages, "4.0-wasm-wasi/dist"));
const [code, memory, library, parser, worker] = await Promise.all([
  publish("code", "wasm", baked.code),
  publish("memory", "bin", baked.memory),
  publish("library", "bin", baked.library),
  publish("parser", "wasm", readFileSync(join(packages, "prism/src/prism.wasm"))),
  publish("worker", "js", await bundle(BROWSER_WORKER, "browser")),
]);
writeFileSync(join(RUBY_IMAGE, "NOTICES.txt"), baked.notices);
writeFileSync(join(RUBY_IMAGE, NODE_WORKER_FILE), await bundle(NODE_WORKER, "node"));
writeFileSync(
  join(RUBY_IMAGE, MANIFEST_FILE),
  JSON.stringify({ code, memory, library, parser, worker } satisfies ImageManifest),
);
