import type { NoteFormat } from "./note";

export interface CodeNote {
  typeId: "prints" | "cloze";
  format: NoteFormat;
  fields: string[];
}

const CLAIM = /(# (?:=>|raises) )(.*\S)/g;

/** A cloze note that hides the code's claims, or else a note that asks for its output. Null if it has neither. */
export function noteFromCode(source: string, output: string, stdin = ""): CodeNote | null {
  const lines = stdin
    .trimEnd()
    .split("\n")
    .map((line) => JSON.stringify(line));
  const code = (stdin.trim() ? `# Typed in: ${lines.join(", ")}\n` : "") + source.trimEnd();
  const withClozes = code.replace(CLAIM, (_, marker, value) => `${marker}{{c1::${value}}}`);
  if (withClozes === code)
    return output.trim() ? { typeId: "prints", format: "markdown", fields: [code, output, ""] } : null;
  const fence = "`".repeat(Math.max(3, ...(code.match(/`+/g) ?? []).map(({ length }) => length + 1)));
  return {
    typeId: "cloze",
    format: "markdown",
    fields: [`What does Ruby give?\n\n${fence}ruby\n${withClozes}\n${fence}`, ""],
  };
}

/** The input that `noteFromCode` wrote above a note's code. */
export function stdinOfNote(code: string): string {
  const [, typed = ""] = /^# Typed in: (.*)/.exec(code) ?? [];
  try {
    return (JSON.parse(`[${typed}]`) as unknown[]).map((line) => `${line}\n`).join("");
  } catch {
    // The learner has reworded it.
    return "";
  }
}
