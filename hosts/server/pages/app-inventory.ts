import { statSync } from "node:fs";
import type { OfflineFile } from "@/engine/offline/inventory";
import type { PageConfig } from "@/engine/page-config";
import { rubyUrl } from "@/engine/ruby/hosts/files";
import { IMAGE_FILES } from "@/engine/ruby/hosts/protocol";
import type { ServedApp } from "@/operations/operation";
import { NEXT_STATIC, pathsIn } from "../app-files";
import { installFiles } from "../install-files";
import { sharedPaths } from "./paths";

/** What the offline copy needs of this build, whatever the courses are. */
export function servedApp(config: PageConfig, build: string): ServedApp {
  const files: OfflineFile[] = [
    ...pathsIn(NEXT_STATIC, "_next/static/").map(([url, path]) => ({ url, stamp: "", bytes: statSync(path).size })),
    ...IMAGE_FILES.map((name) => config.ruby[name]).map((file) => ({
      url: rubyUrl(config, file).slice(1),
      stamp: "",
      bytes: file.bytes,
    })),
    ...installFiles("/").map(([url, { length }]) => ({ url, stamp: build, bytes: length })),
    { url: "icon.svg", stamp: build, bytes: 0 },
  ];
  return { build, files, sharedPaths };
}
