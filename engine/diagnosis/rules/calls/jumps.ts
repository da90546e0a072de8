import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isCall, tick } from "../../syntax/code";
import { before, replace, wrap } from "../../syntax/edit";
import { methodAround } from "../../syntax/methods";
import { closureOf } from "../../syntax/variables";

export function* jumpFromBlock({ code, error }: Scene): Suspicions {
  for (const jump of [...code.all(nodes.ReturnNode), ...code.all(nodes.BreakNode)]) {
    const closure = closureOf(code, jump);
    const call = closure && code.parent(closure);
    if (!(closure instanceof nodes.BlockNode) || isCall(call, "lambda define_method define_singleton_method")) continue;
    const isOrphan = error?.errorClass === "LocalJumpError" && error.line === code.line(jump);
    const keyword = `${code.quote(jump.keywordLoc)} (line ${code.line(jump)})`;
    const target =
      jump instanceof nodes.ReturnNode
        ? "the method that the block is written in"
        : "the call that the block was given to";
    const message = isOrphan
      ? `${keyword} is in a block, so it tries to leave ${target}. That has already finished by the time the block runs.`
      : `${keyword} does not just end this run of the block: it leaves ${target}, and the rest is skipped.`;
    yield evidentIf(isOrphan, suspect("confused-methods", jump, message, replace(jump.keywordLoc, "next")));
  }
}

export function* strayJump({ code, error }: Scene): Suspicions {
  const catches = code.calls("catch");
  for (const call of error?.errorClass === "UncaughtThrowError" ? code.calls("throw") : []) {
    const [tag] = argumentsOf(call);
    const [other] = catches.flatMap((one) => argumentsOf(one).slice(0, 1));
    if (!tag || code.line(call) !== error?.line) continue;
    const isSame = other && code.text(other) === code.text(tag);
    const message =
      other && !isSame
        ? `Line ${code.line(call)} throws ${code.quote(tag)}, but the \`catch\` on line ${code.line(other)} waits for ${code.quote(other)}. The two tags must be the same object.`
        : `When line ${code.line(call)} throws ${code.quote(tag)}, no \`catch\` block for that very object is running.`;
    yield evidentIf(
      true,
      suspect("error-handling", call, message, ...(other ? [[replace(tag, ":_tag"), replace(other, ":_tag")]] : [])),
    );
  }
  for (const node of code.all(nodes.YieldNode)) {
    if (!code.ancestors(node).some((outer) => isCall(outer, "new") && code.text(outer).startsWith("Fiber"))) continue;
    const message = `\`yield\` (line ${code.line(node)}) calls the block of the method around it. It does not pause the fiber.`;
    yield evidentIf(
      error?.errorClass === "LocalJumpError",
      suspect("confused-methods", node, message, before(node, "Fiber.")),
    );
  }
}

export function* finishedFiber({ code, error }: Scene): Suspicions {
  for (const call of /dead fiber|terminated fiber/.test(error?.message ?? "") ? code.calls("resume") : []) {
    const message = `${code.cite(call)} also runs after the fiber's block has ended, and a finished fiber cannot be resumed. Nothing tests for that.`;
    yield evidentIf(
      error?.line === code.line(call),
      suspect("condition", call, message, wrap(call, "((", `) if ${code.text(call.receiver ?? call)}.alive?)`)),
    );
  }
}

/** `callcc` or `catch` in a method that calls itself marks one place for each level. */
export function* escapesOneLevel({ code, methods }: Scene): Suspicions {
  for (const call of code.calls("callcc catch")) {
    const around = methodAround(code, methods, call);
    if (!around?.name || code.calls(around.name, around.body).length === 0 || !call.messageLoc) continue;
    const message = `${around.label} calls itself, and each level runs a ${tick(call.name)} of its own (line ${code.line(call)}). So a jump leaves only the innermost level, and the outer ones carry on.`;
    const outermost = `->(*_a, &_b) { $_k ? _b.($_k) : ${call.name}(*_a) { |_k| $_k = _k; _b.(_k) }.tap { $_k = nil } }.call`;
    yield suspect("timing", call, message, replace(call.messageLoc, outermost));
  }
}

export function* continuationNeverCalled({ code }: Scene): Suspicions {
  const [call] = code.calls("callcc");
  if (!call || code.calls("call []").length > 0) return;
  const message = `Line ${code.line(call)} captures a continuation, but nothing ever calls it. \`return\` and \`next\` leave only one level, and the levels around it carry on.`;
  yield evidentIf(true, suspect("timing", call, message));
}
