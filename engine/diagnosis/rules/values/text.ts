import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, blockOf, isCall, isLocal, literalOf, tick } from "../../syntax/code";
import { argumentTexts, before, replace, withArguments, wrap } from "../../syntax/edit";
import { parameterNames, parametersOf } from "../../syntax/methods";

export function* textPitfalls({ code }: Scene): Suspicions {
  for (const call of code.calls("== !=").filter(({ receiver }) => isCall(receiver, "gets") || isLocal(receiver))) {
    const text = literalOf(argumentsOf(call)[0]);
    if (text === null || !call.receiver || code.calls("gets").length === 0) continue;
    const fact = text.endsWith("\n")
      ? "the last line of the input need not end in a line break"
      : "a line from `gets` still ends in its line break";
    yield suspect(
      "wrong-value",
      call,
      `${code.cite(call)} compares the whole line, and ${fact}.`,
      replace(call, `${code.text(call.receiver)}&.chomp ${call.name} ${JSON.stringify(text.trimEnd())}`),
    );
  }
  for (const call of code.calls("scan").filter((one) => !one.block))
    yield suspect(
      "wrong-value",
      call,
      `When its pattern has a group, \`scan\` (line ${code.line(call)}) gives an array for each match, and not a string.`,
      wrap(call, "(", ").flatten"),
    );
  for (const call of code.calls("split")) {
    const texts = argumentTexts(code, call);
    if (texts.length === 1)
      yield suspect(
        "confused-methods",
        call,
        `\`split\` (line ${code.line(call)}) drops empty pieces at the end, so a trailing separator goes unnoticed.`,
        withArguments(call, [...texts, "-1"]),
      );
    const join = code.ancestors(call).find((outer) => isCall(outer, "join"));
    if (join && (texts.length === 0 || literalOf(argumentsOf(call)[0]) === " ")) {
      const message = `\`split\` (line ${code.line(call)}) throws away the white space between the pieces, so \`join\` cannot put the original spacing back.`;
      yield suspect("confused-methods", call, message, [
        withArguments(call, ["/(?<=\\s)|(?=\\s)/"]),
        withArguments(join, []),
      ]);
    }
  }
  for (const call of code.calls("gsub sub")) {
    const [pattern, second] = argumentTexts(code, call);
    if (!pattern || !second || blockOf(call)) continue;
    const where = `${tick(call.name)} (line ${code.line(call)})`;
    if (/\$\d/.test(second))
      yield suspect(
        "timing",
        call,
        `The second argument of ${where} is worked out before the match, so \`$1\` is not that match's group.`,
        { ...withArguments(call, [pattern]), text: `(${pattern}) { ${second} }` },
      );
    if (/^'\\\d'\./.test(second)) {
      const message = `${tick(second)} (line ${code.line(call)}) is worked out before the match, so the method is called on a backslash and a digit, and not on the matched text.`;
      yield suspect("timing", call, message, {
        ...withArguments(call, [pattern]),
        text: `(${pattern}) { ${second.replace(/^'\\(\d)'/, (_, digit) => (digit === "0" ? "$&" : `$${digit}`))} }`,
      });
    }
    if (literalOf(argumentsOf(call)[1]) !== null) continue;
    const as = (body: string) => ({ ...withArguments(call, [pattern]), text: `(${pattern}) { |_m| ${body} }` });
    yield suspect(
      "confused-methods",
      call,
      `Given a hash, ${where} puts in nothing for a match that is not a key, and raises no error.`,
      as(`(${second}).fetch(_m)`),
    );
    yield suspect(
      "confused-methods",
      call,
      `${where} treats backslashes in its second argument as references to the match, so the text is not put in as it is.`,
      as(second),
    );
    if (/^ */.test(pattern) && literalOf(argumentsOf(call)[0]) === " ")
      yield suspect(
        "confused-methods",
        call,
        `${where} replaces each space by itself, and not each run of spaces.`,
        withArguments(call, ["/ +/", second]),
      );
  }
  for (const call of code.calls("gsub tr").filter((one) => literalOf(argumentsOf(one)[0]) === " ")) {
    const message = `${tick(call.name)} (line ${code.line(call)}) replaces each space by itself, and not each run of spaces.`;
    if (call.receiver) yield suspect("confused-methods", call, message, wrap(call.receiver, "(", ').squeeze(" ")'));
  }
}

export function* formatPitfalls({ code }: Scene): Suspicions {
  for (const node of code.all(nodes.StringNode).filter((one) => /[:.]%2?d/.test(code.text(one)))) {
    const message = `In ${code.cite(node)}, a number below 10 gets no zero in front.`;
    yield suspect("wrong-value", node, message, replace(node, code.text(node).replace(/([:.])%2?d/g, "$1%02d")));
  }
  for (const string of code.all(nodes.InterpolatedStringNode)) {
    const [first, second, third] = string.parts.filter((part) => part instanceof nodes.EmbeddedStatementsNode);
    if (!first || !second || third) continue;
    const message = `${code.quote(first)} and ${code.cite(second)} are each in the other's place.`;
    yield suspect("wrong-value", first, message, [
      replace(first, code.text(second)),
      replace(second, code.text(first)),
    ]);
  }
  for (const call of code.calls("gsub sub")) {
    const block = blockOf(call);
    const [name] = block ? parameterNames(parametersOf(block)) : [];
    if (!block?.body || !name) continue;
    const message = `The block of ${tick(call.name)} (line ${code.line(call)}) gets the whole match as ${tick(name)}, and not just the group in it.`;
    yield suspect("wrong-value", call, message, before(block.body, `${name} = $1; `));
  }
}
