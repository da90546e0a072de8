import type { Task } from "@/engine/grading/task";
import type { DiagramView } from "./view";

/** What a link to the playground carries. It is in the fragment, which no server sees. */
export interface PlaygroundLink extends DiagramView {
  code: string;
  input: string;
}

export function playgroundUrl({
  code,
  input = "",
  draw = [],
  receiver = "",
  call = "",
}: Pick<PlaygroundLink, "code"> & Partial<PlaygroundLink>): string {
  const parts = Object.entries({ code, input, draw: draw.join(" "), receiver, call }).filter(
    ([name, value]) => value || name === "code",
  );
  return `/playground#${new URLSearchParams(parts)}`;
}

export function parsePlaygroundLink(fragment: string): PlaygroundLink | null {
  const parts = new URLSearchParams(fragment.replace(/^#/, ""));
  const code = parts.get("code");
  return code === null
    ? null
    : {
        code,
        input: parts.get("input") ?? "",
        draw: parts.get("draw")?.split(" ") ?? [],
        receiver: parts.get("receiver") ?? "",
        call: parts.get("call") ?? "",
      };
}

/** One program that stands alone: it writes the files that the code needs, and then runs each piece. */
export function standaloneProgram(files: Task["files"], pieces: string[]): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const folders = new Set(
    files.flatMap(({ path }) =>
      path
        .split("/")
        .slice(0, -1)
        .map((_, depth, names) => names.slice(0, depth + 1).join("/")),
    ),
  );
  const mkdirs = [...folders].map((folder) => `Dir.mkdir(${quoted(folder)})`);
  const writes = files.map(
    ({ path, content }) => `File.write(${quoted(path)}, <<'END_OF_FILE')\n${content}END_OF_FILE`,
  );
  return [...mkdirs, ...writes, ...pieces].filter(Boolean).join("\n\n");
}
