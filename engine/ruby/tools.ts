import type { Ruby } from "./hosts/runner";
import type { Parse } from "./syntax/parser";

/** A Ruby to run code, and a parser to read it. */
export interface RubyTools {
  ruby: Ruby;
  parse: Parse;
}
