import { requireNode } from "../cli/node-version.js";

requireNode();
import("./tasks.js").then(({ runTask }) => runTask(process.argv[2] || "", process.argv.slice(3)));
