#!/usr/bin/env node
import { existsSync } from "node:fs";
import { requireNode } from "./node-version.js";

requireNode();
const built = new URL("../dist/cli/main.js", import.meta.url);
if (existsSync(built)) {
  import(built.href).then(({ main }) => main(process.argv.slice(2)));
} else {
  console.error("Eigenclass has not been built yet. Run npm run build in its folder, then try again.");
  process.exitCode = 1;
}
