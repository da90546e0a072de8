import { isNode, isScalar, type Pair } from "yaml";

const FREE_TEXT = ["title", "summary"];
const NEAR_MISSES: Record<string, RegExp> = {
  title: /^(title|titel|tilte|name)$/i,
  summary: /^(sum+[ae]?ry|description|subtitle|excerpt)$/i,
  requires: /^(requ?ire[sd]?|requirements|prerequisites?|prereqs?)$/i,
  id: /^id$/i,
};

/** Why a setting may not mean what its author thinks, or null. `unset` has the known names that the file does not use. */
export function doubtAbout({ key, value }: Pair, yaml: string, unset: string[]): string | null {
  if (!isScalar(key)) return null;
  const name = String(key.value);
  const meant = unset.find((known) => NEAR_MISSES[known]?.test(name));
  if (meant) return `"${name}" is not a setting, and is ignored. Write "${meant}" if you mean that.`;
  if (!FREE_TEXT.includes(name) || !isNode(value)) return null;

  const quote = `Put quotes around the whole ${name}.`;
  const [keyEnd, start, end] = [key.range?.[1], value.range?.[0], value.range?.[1]];
  const [, lead] = /^:\s+([&!]\S*)/.exec(yaml.slice(keyEnd, start)) ?? [];
  // An anchor that is used is meant as one.
  if (lead && !yaml.includes(`*${lead.slice(1)}`)) return `YAML drops ${lead} from the start of "${name}". ${quote}`;
  if (!isScalar(value) || value.type !== "PLAIN") return null;

  // A comment that is set off by more blanks, or has a line to itself, is meant as one.
  const [, comment] = /^(?: (?=#)|[ \t]*(?=#\S)|[ \t]*\n[ \t]+(?=#\S))(#.*)/.exec(yaml.slice(end)) ?? [];
  const dropped = value.value === "" ? /^:[ \t]+(#.*)/.exec(yaml.slice(keyEnd))?.[1] : comment;
  return dropped
    ? `YAML reads # as the start of a comment, so "${name}" loses "${dropped.slice(0, 60)}". ${quote}`
    : null;
}
