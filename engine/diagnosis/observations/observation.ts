import type { Cause } from "../cause";
import type { Code } from "../syntax/code";

export type Observation = Omit<Cause, "certainty">;

export const sourceLine = ({ bytes }: Code, line: number): string =>
  new TextDecoder().decode(bytes).split("\n")[line - 1]?.trim() ?? "";
