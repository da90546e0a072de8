import { layOutGem } from "@/engine/gem/lay-out";
import { zipFolder } from "@/engine/gem/zip";
import { createParser } from "@/engine/ruby/syntax/parser";
import { loadedParser, loadRuby } from "../ruby/page-ruby";

/** Rejects if Ruby's parser, which turns claims into assertions, cannot be downloaded. */
export async function packGem(gem: Parameters<typeof layOutGem>[0]): Promise<Blob> {
  await loadRuby();
  const parser = loadedParser();
  if (!parser) throw new Error("Ruby was loaded without its parser");
  const bytes = zipFolder(gem.name, layOutGem(gem, createParser(parser)));
  return new Blob([bytes.slice()], { type: "application/zip" });
}
