import type { Example } from "@/engine/course/model";
import { newId } from "@/engine/new-id";
import { VERSION_LIMITS } from "@/engine/progress/versions";
import { usePath } from "../client/navigation";
import { readTabState, useDerivedTabState, useTabState } from "../client/use-tab-state";
import type { FollowedCall } from "../objects/view";
import { toStdin } from "../ruby/input-box";

export type ExampleCode = Pick<Example, "line" | "source" | "stdin">;

interface EarlierVersion {
  editId: string;
  atMs: number;
  source: string;
}

/** The learner's changes to an example. */
interface Edits extends FollowedCall {
  source: string;
  input: string;
  /** The code from before each Reset, the latest first. */
  kept: EarlierVersion[];
}

interface ExampleEdits extends Edits {
  /** This example's key in the tab's state. */
  name: string;
  /** The examples that this one continues, with their edits. */
  earlier: ExampleCode[];
  /** For use after an `await`, when the rendered values may be stale. */
  latest(): Edits;
  edit(changes: Partial<Edits>): void;
  /** Shows this code, and keeps what it replaces. */
  switchTo(source: string): void;
}

export function useExampleEdits(original: ExampleCode, call: string, earlier: ExampleCode[]): ExampleEdits {
  const path = usePath();
  const nameOf = ({ line, source }: ExampleCode): string => `example:${path}:${line}:${source}`;
  const name = nameOf(original);
  const input = original.stdin.replace(/\n$/, "");
  const unedited: Edits = { source: original.source, input, receiver: "", call, kept: [] };
  const [edits, setEdits] = useTabState<Edits>(name);
  const latest = (): Edits => readTabState<Edits>(name) ?? unedited;
  const edit = (changes: Partial<Edits>): void => setEdits({ ...latest(), ...changes });
  const withEdits = (example: ExampleCode): ExampleCode => {
    const edited = readTabState<Edits>(nameOf(example));
    return edited ? { line: example.line, source: edited.source, stdin: toStdin(edited.input) } : example;
  };

  return {
    ...(edits ?? unedited),
    name,
    earlier: useDerivedTabState(() => earlier.map(withEdits), earlier),
    latest,
    edit,
    switchTo(source) {
      const { source: replaced, kept } = latest();
      const all = [
        { editId: newId(), atMs: Date.now(), source: replaced },
        ...kept.filter((old) => old.source !== replaced),
      ];
      const others = all.filter((old) => old.source !== source && old.source !== original.source);
      edit({ source, kept: others.slice(0, VERSION_LIMITS.kept) });
    },
  };
}
