import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { tick } from "../../syntax/code";
import { replace, withReceiver, wrap } from "../../syntax/edit";
import { aroundBody, methodAround, parameterNames } from "../../syntax/methods";
import { usesOf } from "../../syntax/variables";

export function* fixedStream({ code }: Scene): Suspicions {
  for (const call of code.calls("gets").filter(({ receiver }) => !receiver)) {
    const message = `A bare \`gets\` (line ${code.line(call)}) reads from the files that are named in \`ARGV\`, if there are any, and not from standard input.`;
    yield suspect("confused-methods", call, message, withReceiver(call, "$stdin"));
  }
  for (const read of code.all(nodes.ConstantReadNode).filter(({ name }) => /^STD(IN|OUT|ERR)$/.test(name))) {
    const global = `$${read.name.toLowerCase()}`;
    yield suspect(
      "confused-methods",
      read,
      `${code.cite(read)} is always the original stream, whatever ${tick(global)} has been set to.`,
      replace(read, global),
    );
  }
}

export function* wrongStream({ code, methods }: Scene): Suspicions {
  const variables = [...new Set(usesOf(code, "instance").map(({ name }) => name))].slice(0, 3);
  const calls = code
    .calls("puts print")
    .filter(({ receiver }) => !receiver || /^(\$stdout|STDOUT)$/.test(code.text(receiver)));
  for (const call of calls.filter((one) => methodAround(code, methods, one)).slice(0, 1))
    for (const name of variables) {
      const message = `${tick(call.name)} (line ${code.line(call)}) writes to standard output, and not to ${tick(name)}.`;
      yield suspect(
        "wrong-self",
        call,
        message,
        calls.map((one) => withReceiver(one, name)),
      );
    }
  const start = methods.find(({ name }) => name === "initialize");
  for (const { node, name } of usesOf(code, "global").filter(
    (use) => use.access === "read" && use.name.startsWith("$std"),
  )) {
    const around = methodAround(code, methods, node);
    if (!start || around === start || around?.holder !== start.holder) continue;
    const outer = code.parent(node);
    if (outer instanceof nodes.CallNode && outer.receiver === node)
      for (const variable of variables)
        yield suspect(
          "wrong-self",
          node,
          `${code.cite(outer)} goes to standard output, and not to the object's own ${tick(variable)}.`,
          replace(node, variable),
        );
    const message = `Line ${code.line(node)} reads ${tick(name)} at each call, so it gets whatever that holds by then, and not what it held when the object was made.`;
    yield suspect("timing", node, message, [...aroundBody(start, `@_early = ${name}; `, ""), replace(node, "@_early")]);
  }
}

export function* printsEveryTime({ code, methods, failures }: Scene): Suspicions {
  if (!failures.some(({ expected, actual }) => actual.length > expected.length || Number(actual) > Number(expected)))
    return;
  for (const call of code.calls("warn puts print")) {
    const around = methodAround(code, methods, call);
    if (!around) continue;
    const message = `${tick(call.name)} (line ${code.line(call)}) runs at every call of ${tick(around.name ?? "the method")}. Nothing remembers that the message has been printed already.`;
    const keys = [":once", ...parameterNames(around.parameters).slice(0, 1)];
    yield suspect(
      "stale-state",
      call,
      message,
      ...keys.map((key) => wrap(call, `((@_said ||= {})[${key}] ||= ((`, "); true))")),
    );
  }
}
