import { isMap, parseDocument } from "yaml";
import { FRONT_MATTER_BLOCK } from "../schema";

type Values = Record<string, string | undefined>;

/** Sets YAML keys and keeps other keys and comments. An empty value removes its key. Null if the YAML is invalid. */
export function withSettings(yaml: string, values: Values): string | null {
  const document = parseDocument(yaml, { schema: "failsafe" });
  if (document.errors.length > 0 || (document.contents && !isMap(document.contents))) return null;
  for (const [name, value] of Object.entries(values)) {
    if (value) document.set(name, value);
    else if (value === "" && document.has(name)) document.delete(name);
  }
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

export function withFrontMatter(lesson: string, values: Values): string | null {
  const [block = "", yaml = ""] = FRONT_MATTER_BLOCK.exec(lesson) ?? [];
  const updated = withSettings(yaml, values);
  return updated && `---\n${updated}---${block ? lesson.slice(block.length) : `\n\n${lesson}`}`;
}
