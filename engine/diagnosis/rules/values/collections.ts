import type { BlockNode } from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, blockOf, type Code } from "../../syntax/code";
import { argumentTexts, replace, withArguments } from "../../syntax/edit";

/** The blocks that are given to `Hash.new`. */
export const defaultBlocksIn = (code: Code): BlockNode[] =>
  code.calls("new").flatMap((call) => (call.receiver && code.text(call.receiver) === "Hash" && blockOf(call)) || []);

export function* missingKey({ code, failures }: Scene): Suspicions {
  const expectsError = failures.some(({ expected }) => expected.startsWith("raises"));
  for (const call of expectsError ? code.calls("[]") : []) {
    const [key, other] = argumentTexts(code, call);
    if (!call.receiver || !key || other) continue;
    const message = `${code.cite(call)} gives \`nil\` for a key that is not there, and raises nothing.`;
    yield suspect("confused-methods", call, message, replace(call, `${code.text(call.receiver)}.fetch(${key})`));
  }
  for (const block of defaultBlocksIn(code)) {
    if (!block.body || code.calls("[]= store", block).length > 0) continue;
    const message = `The block of \`Hash.new\` (line ${code.line(block)}) gives a value for a missing key, but does not store it in the hash. Whatever is added to that value is lost.`;
    yield suspect(
      "confused-methods",
      block,
      message,
      replace(block, `{ |_h, _k| _h[_k] = (${code.text(block.body)}) }`),
    );
  }
  for (const call of code.calls("fetch")) {
    const [key, fallback] = argumentTexts(code, call);
    if (!key || call.block) continue;
    if (fallback) {
      yield suspect(
        "confused-methods",
        call,
        `${code.cite(call)} has a default, so it raises nothing for a missing key, even when that default is \`nil\`.`,
        withArguments(call, [key]),
        withArguments(call, [key, `*[${fallback}].compact`]),
      );
      yield suspect(
        "timing",
        call,
        `The default in ${code.cite(call)} is worked out before the lookup, even when the key is there.`,
        { ...withArguments(call, [key]), text: `(${key}) { ${fallback} }` },
      );
    } else
      yield suspect(
        "confused-methods",
        call,
        `${code.cite(call)} raises \`KeyError\` for a missing key, which is not an error here.`,
        withArguments(call, [key, "nil"]),
        withArguments(call, [key, "[]"]),
      );
  }
}

export function* arrayAsOneElement({ code }: Scene): Suspicions {
  for (const call of code.calls("<< push")) {
    const [value] = argumentsOf(call);
    if (!value || !call.receiver || call.name !== "<<") continue;
    yield suspect(
      "confused-methods",
      call,
      `\`<<\` (line ${code.line(call)}) adds the array ${code.quote(value)} as one element, and not its elements.`,
      replace(call, `(${code.text(call.receiver)}).concat(${code.text(value)}.to_ary)`),
    );
  }
}
