import { isNode, isScalar, type Pair } from "yaml";

const FREE_TEXT = ["title", "summary"];
const NEAR_MISSES: Record<string, RegExp> = {
  title: /^(title|titel|tilte|name)$/i,
  summary: /^(sum+[ae]?ry|description|subtitle|excerpt)$/i,
  requires: /^(requ?ire[sd]?|requirements|prerequisites?|prereqs?)$/i,
  id: /^id$/i,
};

/** Explains why a setting may not do what its author expects, or returns null. `unset` lists the unused known keys. */
export function settingWarning({ key, value }: Pair, yaml: string, unset: string[]): string | null {
  if (!isScalar(key)) return null;
  const name = String(key.value);
  const intended = unset.find((known) => NEAR_MISSES[known]?.test(name));
  if (intended) return `"${name}" is not a setting, and is ignored. Write "${intended}" if you mean that.`;
  if (!FREE_TEXT.includes(name) || !isNode(value)) return null;

  const quote = `Put quotes around the whole ${name}.`;
  const keyEnd = key.range?.[1];
  const [start, end] = value.range ?? [];
  const [, prefix] = /^:\s+([&!]\S*)/.exec(yaml.slice(keyEnd, start)) ?? [];
  // A YAML anchor that is referenced elsewhere is intentional.
  if (prefix && !yaml.includes(`*${prefix.slice(1)}`))
    return `YAML drops ${prefix} from the start of "${name}". ${quote}`;
  if (!isScalar(value) || value.type !== "PLAIN") return null;

  // A comment after several spaces, or on its own line, is intentional.
  const [, comment] = /^(?: (?=#)|[ \t]*(?=#\S)|[ \t]*\n[ \t]+(?=#\S))(#.*)/.exec(yaml.slice(end)) ?? [];
  const dropped = value.value === "" ? /^:[ \t]+(#.*)/.exec(yaml.slice(keyEnd))?.[1] : comment;
  return dropped
    ? `YAML reads # as the start of a comment, so "${name}" loses "${dropped.slice(0, 60)}". ${quote}`
    : null;
}
