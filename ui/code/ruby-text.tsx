import { type ReactNode, useEffect, useMemo, useState } from "react";
import { Tokens } from "./tokens";

type Highlighter = typeof import("@/engine/highlight/tokenize");
let loaded: Highlighter | null = null;

/** Code that the server has not highlighted. It is plain until the highlighter arrives, or if that fails to. */
export function RubyText({ source }: { source: string }): ReactNode {
  const [highlighter, setHighlighter] = useState(loaded);
  useEffect(() => {
    if (highlighter) return;
    import("@/engine/highlight/tokenize").then(
      (module) => {
        loaded = module;
        setHighlighter(module);
      },
      () => {},
    );
  }, [highlighter]);
  const tokens = useMemo(() => highlighter?.tokenize(source), [highlighter, source]);
  return tokens ? <Tokens tokens={tokens} /> : source;
}
