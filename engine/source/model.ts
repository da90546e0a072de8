import type { TraceTarget } from "../trace/model";

/** `Const#instance_method` or `Const.singleton_method`. It captures the constant, the separator and the name. */
export const METHOD_REFERENCE =
  /^(?:::)?([A-Z]\w*(?:::[A-Z]\w*)*)([#.])([A-Za-z_]\w*[?!=]?|\[\]=?|[-+!~]@?|\*\*?|[/%&|^`]|<=>|===?|[=!]~|!=|<[<=]?|>[>=]?)$/;

/** Whose work a library is, as its gemspec says. */
export interface Credit {
  name: string;
  version: string;
  authors: string[];
  /** Mostly SPDX identifiers. */
  licences: string[];
  url: string | null;
}

/** A method as it is written in Ruby's library. */
export interface LibraryMethod {
  /** Such as `Delegator#method_missing`, which differs from what was asked for if that is inherited or an alias. */
  definedAs: string | null;
  /** As it is required, with `.rb`. */
  file: string;
  firstLine: number;
  /** Both are without the indentation that their lines share. */
  code: string;
  comment: string;
  /** What a program must require to have the method. */
  features: string[];
  credit: Credit;
  /** Null if a trace has no steps in it. */
  target: TraceTarget | null;
}

/** `isTransient` marks a run that did not end, as on a busy machine. */
export type Lookup = { method: LibraryMethod } | { problem: string; isTransient?: true };
