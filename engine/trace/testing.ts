import { run } from "../testing";
import { isLibrary } from "./moves";

export async function traced(source: string, overrides = {}) {
  const result = await run(source, { trace: {}, ...overrides });
  const { steps } = result.trace;
  const own = steps.filter((step) => !isLibrary(step));
  /** The first step of this kind on a line. */
  const at = (line: number, event = "line") => own.find((step) => step.frame.line === line && step.event === event);
  return { ...result, steps, own, at, sentences: steps.flatMap(({ changes }) => changes) };
}

export const localsOf = ({ locals }) =>
  locals.map(({ name, value, isCaptured }) => `${isCaptured ? "^" : ""}${name}=${value.text}`);

export const stackOf = (frame) => (frame ? [`${frame.label}:${frame.line}`, ...stackOf(frame.caller)] : []);
