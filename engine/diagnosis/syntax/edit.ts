import type { CallNode } from "@ruby/prism/src/nodes.js";
import { argumentsOf, blockOf, type Code, endOf, type Node, type Span, startOf } from "./code";

/** Replaces a range of bytes. Edited code is only ever run, never shown, so it need not be pretty. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

type Part = Node | Span;

export const replace = (part: Part, text: string): Edit => ({ start: startOf(part), end: endOf(part), text });
export const before = (part: Part, text: string): Edit => ({ start: startOf(part), end: startOf(part), text });
export const after = (part: Part, text: string): Edit => ({ start: endOf(part), end: endOf(part), text });
export const wrap = (part: Part, opening: string, closing: string): Edit[] => [
  before(part, opening),
  after(part, closing),
];

/** Passes an expression's value through Ruby code, in which it is `_v`. Works on a `BasicObject` too. */
export const convert = (node: Node, expression: string): Edit[] => wrap(node, `(->(_v) { ${expression} }).((`, "))");

export const rename = (call: CallNode, name: string): Edit => replace(call.messageLoc ?? call, name);

/** An empty `receiver` leaves the call without one. */
export function withReceiver(call: CallNode, receiver: string): Edit {
  return { start: startOf(call), end: startOf(call.messageLoc ?? call), text: receiver && `${receiver}.` };
}

/** The source of each argument, including a `&block`. */
export function argumentTexts(code: Code, call: CallNode): string[] {
  const passed = call.block && !blockOf(call) ? [call.block] : [];
  return [...argumentsOf(call), ...passed].map((node) => code.text(node));
}

export function withArguments(call: CallNode, texts: string[]): Edit {
  const block = blockOf(call);
  const end = block ? startOf(block) : Math.max(endOf(call), endOf(call.block ?? call));
  return { start: endOf(call.messageLoc ?? call), end, text: `(${texts.join(", ")}) ` };
}

/** Null if two edits overlap. */
export function applyEdits({ bytes }: Code, edits: Edit[]): string | null {
  const decoder = new TextDecoder();
  let edited = "";
  let offset = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < offset) return null;
    edited += decoder.decode(bytes.subarray(offset, start)) + text;
    offset = end;
  }
  return edited + decoder.decode(bytes.subarray(offset));
}
