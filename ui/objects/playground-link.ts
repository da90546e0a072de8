import type { Task } from "@/engine/grading/task";
import { standaloneAnswer } from "@/engine/grading/whole-check";
import type { DiagramView } from "./view";

/** The content of a link to the playground. It is in the URL's fragment, which is never sent to the server. */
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
  const params = Object.entries({ code, input, draw: draw.join(" "), receiver, call }).filter(
    ([name, value]) => value || name === "code",
  );
  return `/playground#${new URLSearchParams(params)}`;
}

export function parsePlaygroundLink(fragment: string): PlaygroundLink | null {
  const params = new URLSearchParams(fragment.replace(/^#/, ""));
  const code = params.get("code");
  if (code === null) return null;
  const get = (name: string): string => params.get(name) ?? "";
  return {
    code,
    input: get("input"),
    draw: params.get("draw")?.split(" ") ?? [],
    receiver: get("receiver"),
    call: get("call"),
  };
}

export function taskLink(task: Task, answer: string): Pick<PlaygroundLink, "code" | "input"> {
  const { files, code } = standaloneAnswer(task, answer);
  return { code: standaloneProgram(files, [task.setup, code]), input: task.stdin };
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
