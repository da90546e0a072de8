import type { Example, Listing } from "../model";
import type { ReadContext, Scope } from "./context";
import { asFileText, type Fence, STEPS_MISPLACED } from "./fence";

function listing(source: string, language: string, caption: string | null = null): Listing {
  return { kind: "listing", source, language, caption, cloze: null };
}

/** Reads a fence in prose. Returns null if it became the input or output of `exampleAbove`, directly above it. */
export function readLessonFence(
  fence: Fence,
  exampleAbove: Example | null,
  scope: Scope,
  context: ReadContext,
): Example | Listing | null {
  const { role, source, language, line, lastLine } = fence;
  switch (role) {
    case "example":
    case "continue": {
      const example = readExample(fence, scope, context);
      if (scope.isInner && fence.opensInSteps) context.report(line, STEPS_MISPLACED);
      return scope.isInner ? listing(source, language) : example;
    }
    case "output": {
      const example = scope.lastFenceRuns ? scope.lastExample : null;
      scope.lastFenceRuns = false;
      if (example) example.output = { source, line, lastLine, isAdjacent: exampleAbove !== null };
      else
        context.report(
          line,
          "An output fence must follow a ruby fence that runs. Move it there, or make it a text fence.",
        );
      return example && exampleAbove ? null : listing(source, "output", "Output");
    }
    case "stdin":
      if (!exampleAbove) {
        scope.stdin = asFileText(fence);
        return listing(source, "text", "Input");
      }
      exampleAbove.stdin = asFileText(fence);
      return null;
    case "file":
      scope.files = [...scope.files, { path: fence.value, content: asFileText(fence), language }];
      return listing(source, language, fence.value);
    case "norun":
      scope.lastFenceRuns = false;
      return listing(source, language);
    case "listing":
      return listing(source, language);
    default:
      context.report(
        line,
        `A "${role}" fence belongs directly inside an <Exercise>. Move it there, or remove the word.`,
      );
      return listing(source, language);
  }
}

function readExample({ role, source, line, opensInSteps }: Fence, scope: Scope, context: ReadContext): Example {
  const previous = role === "continue" ? scope.lastExample : null;
  if (role === "continue" && !previous)
    context.report(line, 'There is no example before this one to continue. Remove "continue".');
  const earlier = previous ? [...previous.earlier, previous] : [];
  const example: Example = {
    kind: "example",
    source,
    line,
    earlier,
    stdin: scope.stdin,
    files: scope.files,
    output: null,
    diagram: null,
    opensInSteps,
  };
  Object.assign(scope, { lastExample: example, lastFenceRuns: true, stdin: "" });
  context.lesson.examples.push(example);
  return example;
}
