import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, tick } from "../../syntax/code";
import { after, argumentTexts, before, replace, withArguments, wrap } from "../../syntax/edit";
import { methodAround, parameterNames } from "../../syntax/methods";
import { localsAt } from "../../syntax/variables";

const EVALS = "eval instance_eval class_eval module_eval";

export function* evalLocation({ code, methods, taskSource }: Scene): Suspicions {
  if (!/backtrace|source_location|lineno/.test(taskSource)) return;
  for (const call of code.calls(EVALS)) {
    const [source, ...rest] = argumentsOf(call);
    const [file, line] = call.name === "eval" ? rest.slice(1) : rest;
    if (!source) continue;
    const where = `${tick(call.name)} (line ${code.line(call)})`;
    const caller = "caller_locations(1, 1)[0]";
    const places = [
      ...parameterNames(methodAround(code, methods, call)?.parameters ?? null)
        .slice(0, 2)
        .map((name) => [name, "1"]),
      [`${caller}.path`, `${caller}.lineno`],
      ["__FILE__", "__LINE__ + 1"],
    ];
    if (!file) {
      const message = `${where} is not told which file the text came from, so backtraces and \`source_location\` cannot name it.`;
      yield suspect(
        "not-passed-on",
        call,
        message,
        ...places.map((place) =>
          after(rest[0] ?? source, `, ${call.name === "eval" && !rest[0] ? "binding, " : ""}${place.join(", ")}`),
        ),
      );
      continue;
    }
    if (file instanceof nodes.SourceFileNode) {
      const message = `\`__FILE__\` and \`__LINE__\` (line ${code.line(file)}) are the place where they are written, and not the place that the code should be traced to.`;
      yield suspect(
        "wrong-value",
        file,
        message,
        ...places.map(([path = "", number = ""]) =>
          line ? [replace(file, path), replace(line, number)] : replace(file, `${path}, ${number}`),
        ),
      );
    }
    if (!line) {
      yield suspect(
        "not-passed-on",
        call,
        `${where} is given no line number, so it counts from 1.`,
        after(file, `, ${caller}.lineno`),
      );
      continue;
    }
    const message = `${where} counts the text's first line as ${code.quote(line)}, so the lines that it reports are shifted.`;
    yield suspect("wrong-value", line, message, replace(line, "1"), wrap(line, "(", ") - 1"), wrap(line, "(", ") + 1"));
    const spread = `The text that is given to ${where} has several lines, and each gets its own number. So the method's body is not on the line that ${code.quote(line)} names.`;
    yield suspect("wrong-value", call, spread, wrap(source, "(", ').strip.tr("\\n", ";")'));
  }
}

export function* interpolatedCode({ code, failedCall, methods }: Scene): Suspicions {
  for (const call of code.calls(EVALS)) {
    const [source] = argumentsOf(call);
    if (!(source instanceof nodes.InterpolatedStringNode)) continue;
    const parameters = parameterNames(methodAround(code, methods, call)?.parameters ?? null);
    for (const part of code.all(nodes.EmbeddedStatementsNode, source)) {
      const isMissing =
        code.all(nodes.CallNode, part).some(({ name, receiver }) => !receiver && name === failedCall?.name) ||
        code.all(nodes.InstanceVariableReadNode, part).length > 0;
      if (isMissing) {
        const message = `${code.cite(part)} is filled in while the string is being built, and not when the generated method runs.`;
        yield evidentIf(failedCall?.line === code.line(part), suspect("timing", part, message, before(part, "\\")));
      }
      const value = code.all(nodes.LocalVariableReadNode, part).find(({ name }) => parameters.includes(name));
      if (!value) continue;
      const message = `${code.cite(part)} turns ${tick(value.name)} into source text, which is then parsed again. What comes out is not the original object, and may not be valid Ruby.`;
      const quoted = { startOffset: part.location.startOffset - 1, length: part.location.length + 2 };
      const reference = `#{($_held ||= []) << ${value.name}; "$_held[#{$_held.size - 1}]"}`;
      yield suspect(
        "wrong-value",
        part,
        message,
        replace(/^(['"]).*\1$/.test(code.text(quoted)) ? quoted : part, reference),
      );
    }
  }
}

/** A binding holds every local variable of the place where it is made, and keeps those that are added to it. */
export function* crowdedBinding({ code, methods }: Scene): Suspicions {
  for (const call of code.calls("binding").filter(({ receiver }) => !receiver)) {
    const around = methodAround(code, methods, call);
    const locals = localsAt(code, call);
    if (!around || locals.length === 0) continue;
    const message = `\`binding\` (line ${code.line(call)}) holds all the local variables of the method that it is called in, such as ${tick(locals[0] ?? "")}, so code that is run in it can see them.`;
    yield suspect("variable", call, message, [
      replace(call, "_bare_binding"),
      after(around.node, "; def _bare_binding = binding\n"),
    ]);
  }
  for (const read of code.all(nodes.ConstantReadNode).filter(({ name }) => name === "TOPLEVEL_BINDING")) {
    const around = methodAround(code, methods, read);
    const message = `${code.cite(read)} is one binding for the whole program, whose \`self\` is \`main\`.`;
    if (around)
      yield suspect("wrong-self", read, message, [
        replace(read, "_bare_binding"),
        after(around.node, "; def _bare_binding = binding\n"),
      ]);
  }
}

export function* evalWithoutBinding({ code }: Scene): Suspicions {
  for (const call of code.calls("eval").filter((one) => !one.receiver && argumentsOf(one).length === 1)) {
    const message = `${code.cite(call)} is given no binding, so it runs the text among this method's own variables.`;
    yield suspect(
      "not-passed-on",
      call,
      message,
      ...localsAt(code, call)
        .slice(0, 4)
        .map((name) => withArguments(call, [...argumentTexts(code, call), name])),
    );
  }
}

/** Code in a string is not in the syntax tree, so these faults are found in its text. */
export function* insideGeneratedCode({ code, failedCall }: Scene): Suspicions {
  for (const call of code.calls("eval instance_eval class_eval module_eval")) {
    const [source] = argumentsOf(call);
    const locals = localsAt(code, call);
    for (const part of source ? code.all(nodes.StringNode, source) : []) {
      const text = code.text(part.contentLoc);
      const name = locals.find((one) => new RegExp(`@${one}\\b`).test(text));
      if (name) {
        const message = `In the text that line ${code.line(call)} evaluates, ${tick(`@${name}`)} is the instance variable of exactly that name. The value of ${tick(name)} is not filled in there.`;
        const fix = code
          .all(nodes.StringNode, source)
          .map(({ contentLoc }) => replace(contentLoc, code.text(contentLoc).replaceAll(`@${name}`, `@#{${name}}`)));
        yield suspect("variable", call, message, fix);
      }
      if (
        failedCall &&
        locals.includes(failedCall.name) &&
        new RegExp(`\\b${failedCall.name}\\b`).test(text) &&
        /\bdef /.test(code.text(code.root))
      ) {
        const message = `The method that line ${code.line(call)} makes from text is a \`def\`, so it cannot see the local variable ${tick(failedCall.name)}.`;
        yield evidentIf(
          code.all(nodes.StringNode, source).some((one) => /\bdef /.test(code.text(one))),
          suspect("variable", call, message),
        );
      }
    }
  }
}
