import type { ObjectGraph } from "./graph";
import { publicMethods } from "./lookup";

interface CompletionRequest {
  /** The object to inspect: a name, or a sample literal of the same class. Typed code is never evaluated. */
  receiver: string | null;
  prefix: string;
}

const LITERALS: [RegExp, string][] = [
  [/["']$/, '""'],
  [/(^|[\s(=,])(%w)?\[[^[\]]*\]$/, "[]"],
  [/(^|[(=,]\s*)\{[^{}]*\}$/, "{}"],
  [/(^|[^\w.])\d+$/, "0"],
  [/(^|[^:\w]):\w+$/, ":a"],
];

/** What to complete at the end of `text`. Null if the receiver cannot be known without running code. */
export function completionRequest(text: string): CompletionRequest | null {
  const [, before = "", dot, prefix = ""] = /^(.*?)(\.?)([\p{L}_][\p{L}\d_]*[?!]?)?$/su.exec(text.slice(-200)) ?? [];
  if (!dot) return prefix && !/[@$:"']$/.test(before) ? { receiver: null, prefix } : null;
  const receiver =
    LITERALS.find(([pattern]) => pattern.test(before))?.[1] ??
    /(?<![.@$\p{L}\d_:])[\p{L}_][\p{L}\d_]*(::\p{Lu}[\p{L}\d_]*)*$/u.exec(before)?.[0];
  return receiver ? { receiver, prefix } : null;
}

export function completions(graph: ObjectGraph, { receiver, prefix }: CompletionRequest): string[] {
  const subject = graph.subjects.find(({ name }) => name === (receiver ?? "self"));
  const variables = receiver ? [] : graph.subjects.map(({ name }) => name);
  const methods = subject ? publicMethods(graph, subject, !receiver) : [];
  return [...new Set([...variables, ...methods])].filter((name) => name.startsWith(prefix) && /^[\p{L}_]/u.test(name));
}
