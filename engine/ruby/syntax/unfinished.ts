import type { Parse, Parsed } from "./parser";

/** An unterminated literal accepts any text up to its closing delimiter. */
const OPEN_LITERAL = /^(string_literal_eof|(string_interpolated|heredoc|regexp|embdoc|xstring|list_\w+|symbol)_term)/;

/** One of these lines continues any other unfinished construct. */
const NEXT_LINES = ["A", "A = 1", "end", "}", ")", "]", "|", "when 1", ": 1"];

/**
 * Whether more lines could make `source` valid. Prism reports errors in the order that it meets them, and an
 * error that is only due to the end of the input goes away when the right line follows. Its own `continuable`
 * flag is also set for mistakes that no line can fix. `locals` decide what `x /2` or `x <<y` means.
 */
export function isUnfinished(parse: Parse, source: string, locals: string[] = []): boolean {
  const declarations = locals.map((name) => `${name} = nil;`).join("");
  const errorsWith = (following: string): Parsed["errors"] =>
    parse(new TextEncoder().encode(`${declarations}\n${source}${following}`))?.errors ?? [];

  const [first] = errorsWith("\n");
  if (!first) return source.endsWith("\\") && errorsWith("").length > 0;
  if (OPEN_LITERAL.test(first.type)) return true;
  const remainsAfter = (line: string): boolean =>
    errorsWith(`\n${line}\n`).some(
      ({ type, location }) => type === first.type && location.startOffset === first.location.startOffset,
    );
  return !NEXT_LINES.every(remainsAfter);
}
