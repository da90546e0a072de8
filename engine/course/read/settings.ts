import { isMap, isScalar, LineCounter, parseDocument } from "yaml";
import type { z } from "zod";
import { formatBytes } from "../../ruby/limits";
import { COURSE_LIMITS } from "../schema";
import { settingWarning } from "./settings-warnings";

export type Report = (line: number, message: string) => void;

/** Artifacts of copying settings from a web page, for which the YAML parser's own message is misleading. */
const PASTE_ERRORS: [pattern: RegExp, message: string][] = [
  [/^```/m, "Settings take no fence. Remove the lines of backticks."],
  [/^\w+:\u00a0/m, "The space after this colon is a no-break space (U+00A0). Type an ordinary space."],
];

/** Parses YAML that starts on `firstLine` of its file. Every value is a string, even in `title: 1984` or `id: no`. */
export function readSettings<Schema extends z.ZodObject>(
  schema: Schema,
  yaml: string,
  firstLine: number,
  report: Report,
  warn: Report = () => {},
): z.output<Schema> | null {
  if (yaml.length > COURSE_LIMITS.settingsBytes) {
    report(
      firstLine,
      `These settings are larger than ${formatBytes(COURSE_LIMITS.settingsBytes)}, the limit. Shorten them.`,
    );
    return null;
  }
  const lineCounter = new LineCounter();
  const document = parseDocument(yaml, { schema: "failsafe", lineCounter, prettyErrors: false, logLevel: "error" });
  const lineAt = (offset: number): number => firstLine + Math.max(lineCounter.linePos(offset).line, 1) - 1;
  const [error] = document.errors;
  if (error) {
    const [pasted, fix] = PASTE_ERRORS.find(([pattern]) => pattern.test(yaml)) ?? [];
    report(
      lineAt(pasted ? yaml.search(pasted) : error.pos[0]),
      fix ??
        `This is not valid YAML: ${error.message}. Put quotes around a value that holds a colon or starts with a symbol.`,
    );
    return null;
  }
  const { contents } = document;
  if (contents && !isMap(contents)) {
    report(firstLine, 'Expected settings here, one "name: value" to a line.');
    return null;
  }

  let values: Record<string, unknown>;
  try {
    values = document.toJS() ?? {};
  } catch {
    report(firstLine, "A value here starts with *, which YAML reads as a reference. Put quotes around it.");
    return null;
  }
  const unset = Object.keys(schema.shape).filter((name) => !Object.hasOwn(values, name));
  for (const item of contents?.items ?? []) {
    const warning = settingWarning(item, yaml, unset);
    if (warning) warn(lineAt(item.key.range[0]), warning);
  }

  const parsed = schema.safeParse(Object.fromEntries(Object.entries(values).filter(([, value]) => value !== "")));
  for (const { path, message } of parsed.error?.issues ?? []) {
    const name = String(path[0]);
    const key = contents?.items.find((item) => isScalar(item.key) && item.key.value === name)?.key;
    const quotes =
      values[name] === "" || message === "must be text"
        ? " Write it after the colon, in quotes if it starts with a symbol."
        : "";
    const fix = key ? quotes : ` Add a line "${name}: ${name === "format" ? "1" : "…"}".`;
    report(key ? lineAt(key.range[0]) : firstLine, `"${name}" ${message}.${fix}`);
  }
  return parsed.data ?? null;
}
