import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { build } from "esbuild";
import { MANIFEST_FILE, NODE_WORKER_FILE } from "@/engine/ruby/hosts/node";
import type { ImageManifest } from "@/engine/ruby/hosts/protocol";
import { bakeImage } from "@/engine/ruby/image/bake";
import { ROOT, RUBY_IMAGE } from "@/hosts/server/paths";

// Writes Ruby as the hosts load it, with compressed copies for the server to send.

rmSync(RUBY_IMAGE, { recursive: true, force: true });
mkdirSync(RUBY_IMAGE, { recursive: true });

const publish = async (stem: string, extension: string, content: Uint8Array): Promise<ImageManifest["code"]> => {
  const name = `${stem}-${createHash("sha256").update(content).digest("hex").slice(0, 12)}.${extension}`;
  const brotli = { params: { [constants.BROTLI_PARAM_QUALITY]: 6, [constants.BROTLI_PARAM_LGWIN]: 24 } };
  const [gzipped, brotlied] = await Promise.all([promisify(gzip)(content), promisify(brotliCompress)(content, brotli)]);
  writeFileSync(join(RUBY_IMAGE, name), content);
  writeFileSync(join(RUBY_IMAGE, `${name}.gzip`), gzipped);
  writeFileSync(join(RUBY_IMAGE, `${name}.br`), brotlied);
  return { name, bytes: content.length };
};
const bundle = async (entry: string, platform: "browser" | "node"): Promise<Uint8Array> => {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, "engine/ruby/hosts", entry)],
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
const baked = bakeImage(join(packages, "4.0-wasm-wasi/dist"), join(ROOT, "engine/ruby"));
const [code, memory, library, parser, worker] = await Promise.all([
  publish("code", "wasm", baked.code),
  publish("memory", "bin", baked.memory),
  publish("library", "bin", baked.library),
  publish("parser", "wasm", readFileSync(join(packages, "prism/src/prism.wasm"))),
  publish("worker", "js", await bundle("browser-worker.ts", "browser")),
]);
writeFileSync(join(RUBY_IMAGE, NODE_WORKER_FILE), await bundle("node-worker.ts", "node"));
writeFileSync(
  join(RUBY_IMAGE, MANIFEST_FILE),
  JSON.stringify({ code, memory, library, parser, worker } satisfies ImageManifest),
);
