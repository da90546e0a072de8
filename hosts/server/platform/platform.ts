import Libsql from "libsql";
import type { Platform } from "@/engine/platform";
import { nodeFiles } from "@/prisma/store/database/files";

export const nodePlatform: Platform = {
  files: nodeFiles,
  openSqlite: (path) => new Libsql(path),
  openZip: async (path) => (await import("./zip")).openZip(path),
  optimise: async (training) => (await import("./optimiser")).optimise(training),
};
