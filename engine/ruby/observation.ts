export interface RubyError {
  /** The error's class, then its ancestors. */
  classes: string[];
  message: string;
  suggestions: string[];
  backtrace: string[];
  /** For a beginner. The worker adds it, so that a page need not load every explanation before Ruby. */
  explanation?: string | null;
}

export type Observation = { kind: "value"; text: string } | { kind: "error"; error: RubyError };

export function describeRaised({ classes, message }: RubyError): string {
  return `raises ${classes[0]}: ${message.split("\n")[0]}`;
}

export function describeObservation(observation: Observation): string {
  return observation.kind === "value" ? observation.text : describeRaised(observation.error);
}
