import { exampleProgram } from "../course/example-program";
import type { Provable } from "../course/prove/course";
import { sha256Hex } from "../hash";

const PROSE_FIELDS = ["prompt", "hints", "explanation", "description", "options", "title"];
const keys = new WeakMap<Provable, string>();

function inputsOf(block: Provable): unknown {
  if (block.kind === "source") return [block.of, block.feature, block.example && proofKey(block.example)];
  return block.kind === "example" ? [exampleProgram(block, block.earlier), block.output, block.diagram] : block;
}

/** A cache key that is equal for two blocks whose proofs have the same findings, relative to their first line. */
export function proofKey(block: Provable): string {
  const cached = keys.get(block);
  if (cached) return cached;
  const key = sha256Hex(
    JSON.stringify(inputsOf(block), (name, value) => {
      if (name === "line" || name === "lastLine") return value - block.line;
      if (name === "checkLines") return value.map((line: number) => line - block.line);
      return PROSE_FIELDS.includes(name) ? undefined : value;
    }),
  );
  keys.set(block, key);
  return key;
}
