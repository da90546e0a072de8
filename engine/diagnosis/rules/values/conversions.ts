import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isCall, isLocal, tick } from "../../syntax/code";
import { argumentTexts, convert, replace, withArguments, wrap } from "../../syntax/edit";
import { statementOf } from "../../syntax/results";

export function* unconverted({ code, failedCall, error }: Scene): Suspicions {
  for (const call of failedCall?.receiver === "an instance of Symbol" ? code.calls(failedCall.name) : []) {
    if (!call.receiver || code.line(call) !== failedCall?.line) continue;
    const message = `${code.cite(call.receiver)} is a symbol, and ${tick(call.name)} is a method of strings.`;
    const peers = code
      .all(nodes.CallNode)
      .flatMap(({ receiver, name }) =>
        receiver && name !== "to_s" && code.text(receiver) === code.text(call.receiver ?? call) ? [receiver] : [],
      );
    yield suspect(
      "string-or-symbol",
      call,
      message,
      wrap(call.receiver, "(", ").to_s"),
      peers.flatMap((one) => wrap(one, "(", ").to_s")),
    );
  }
  for (const call of code.calls("<< + concat")) {
    const [value] = argumentsOf(call);
    if (
      !value ||
      value instanceof nodes.StringNode ||
      value instanceof nodes.InterpolatedStringNode ||
      isCall(value, "to_s")
    )
      continue;
    if (call.name === "+" && error?.errorClass !== "TypeError") continue;
    const message = `${code.cite(value)} is not always a string, and ${tick(call.name)} does not turn it into text.${call.name === "+" ? "" : " It takes an integer for a character's code, and refuses other objects."}`;
    yield suspect("wrong-value", value, message, wrap(value, "(", ").to_s"));
  }
  const number = "::String === _v && _v.match?(/\\A\\s*-?\\d+\\s*\\z/) ? _v.to_i : _v";
  for (const call of code.calls("send public_send __send__ < <= > >= <=> == + - *")) {
    const operands = [call.receiver, argumentsOf(call).at(-1)].filter(
      (one) =>
        one instanceof nodes.LocalVariableReadNode ||
        one instanceof nodes.NumberedReferenceReadNode ||
        isCall(one, "[]"),
    );
    const [first] = operands;
    if (!first || !/split|match|scan|gets|=~|captures|when \//.test(code.text(code.root))) continue;
    const message = `On line ${code.line(call)}, ${operands.map((one) => code.quote(one)).join(" or ")} is still a string of digits, and a string does not compare or calculate as a number does.`;
    yield suspect(
      "wrong-value",
      call,
      message,
      operands.flatMap((one) => convert(one, number)),
    );
  }
}

export function* numberPitfalls({ code, failures: [first] }: Scene): Suspicions {
  const divisions = code.calls("/").filter(({ receiver }) => !isCall(receiver, "to_f"));
  const isTruncated =
    first?.expected.includes(".") === true &&
    first.actual === String(Math.floor(Number(first.expected))) &&
    code.calls("round floor truncate to_i").length === 0;
  for (const call of divisions) {
    const message = `${code.cite(call)} divides one integer by another, which drops the fraction.`;
    const fix = wrap(call.receiver ?? call, "(", ").to_f");
    yield evidentIf(isTruncated && divisions.length === 1, suspect("wrong-value", call, message, fix));
  }
  const conversions = code.calls("Integer").filter((call) => argumentsOf(call).length === 1);
  for (const call of conversions) {
    const message = `Without a base, ${code.cite(call)} reads a leading \`0\` as the mark of an octal number.`;
    yield suspect(
      "wrong-value",
      call,
      message,
      conversions.map((one) => withArguments(one, [...argumentTexts(code, one), "10"])),
    );
  }
  for (const call of code.calls("to_i").filter(({ receiver }) => receiver))
    yield suspect(
      "confused-methods",
      call,
      `\`to_i\` (line ${code.line(call)}) never raises. It gives 0 for text that is no number.`,
      replace(call, `Integer(${code.text(call.receiver ?? call)})`),
    );
  for (const call of code.calls("rand")) {
    const [limit] = argumentTexts(code, call);
    const range = !limit
      ? "a float between 0 and 1, which is practically never a whole number"
      : limit === "1"
        ? "a whole number below 1, so it is always 0"
        : /^\d+$/.test(limit)
          ? `a whole number from 0 to ${Number(limit) - 1}`
          : "only the numbers in that range";
    yield suspect("wrong-value", call, `${code.cite(call)} gives ${range}.`, withArguments(call, ["2"]));
  }
  for (const part of code
    .all(nodes.EmbeddedStatementsNode)
    .filter((one) => /[:.]$/.test(code.text({ startOffset: one.location.startOffset - 1, length: 1 }))))
    if (part.statements)
      yield suspect(
        "wrong-value",
        part,
        `${code.cite(part)} writes a number below 10 as one digit, with no zero in front.`,
        wrap(part.statements, "(", ').to_s.rjust(2, "0")'),
      );
}

export function* negatedString(scene: Scene): Suspicions {
  const { code } = scene;
  for (const call of code.calls("-@")) {
    const name = call.receiver ? code.text(call.receiver) : "";
    const isText = stepsOn(scene, code.line(call)).some(({ locals }) =>
      locals.some((one) => one.name === name && one.value.text.startsWith('"')),
    );
    const message = `${code.cite(call)} negates only numbers. For a string it gives an equal string, so the order is not reversed.`;
    yield evidentIf(
      isText,
      suspect(
        "wrong-value",
        call,
        message,
        wrap(
          call.receiver ?? call,
          "(",
          ").then { |_v| ::String === _v ? _v.ljust(40, 0.chr).bytes.inject(0) { _1 * 256 + _2 } : _v }",
        ),
      ),
    );
  }
}

/** A conversion that the answer applies to one value, and not to another. */
export function* appliedOnlyOnce({ code }: Scene): Suspicions {
  const [conversion] = code
    .all(nodes.CallNode)
    .filter((call) => /escape|sanitize|quote|^h$/.test(call.name) && argumentsOf(call).length === 1);
  const prefix = conversion && `${conversion.receiver ? `${code.text(conversion.receiver)}.` : ""}${conversion.name}(`;
  for (const read of prefix ? code.all(nodes.LocalVariableReadNode) : []) {
    if (!conversion || code.ancestors(read).some((outer) => isCall(outer, conversion.name))) continue;
    const isOutput =
      code.closest(read, nodes.EmbeddedStatementsNode) ??
      code.calls("<<", statementOf(code, read)).find((call) => code.within(call.arguments_).includes(read));
    const message = `Line ${code.line(read)} writes ${tick(read.name)} out as it is. It does not go through ${tick(conversion.name)}, as the value on line ${code.line(conversion)} does.`;
    if (isOutput) yield suspect("wrong-value", read, message, wrap(read, prefix ?? "", ")"));
  }
}

export function* pathOrContents({ code }: Scene): Suspicions {
  for (const call of code.all(nodes.CallNode)) {
    if (call.receiver && /^(File|Dir|IO)$/.test(code.text(call.receiver))) continue;
    for (const read of [call.receiver, ...argumentsOf(call)]
      .filter((one) => isLocal(one))
      .filter(({ name }) => /path|file/.test(name))) {
      const where = `${tick(call.name)} (line ${code.line(call)})`;
      yield suspect(
        "wrong-value",
        read,
        `${where} gets the whole of ${tick(read.name)}, with its folders, and not just the file's name.`,
        wrap(read, "File.basename(", ")"),
      );
      yield suspect(
        "wrong-value",
        read,
        `${where} gets ${tick(read.name)}, which is the name of the file and not the text in it.`,
        wrap(read, "File.read(", ")"),
      );
    }
  }
}
