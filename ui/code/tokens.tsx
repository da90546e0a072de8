import { createElement, Fragment, type ReactNode } from "react";
import type { Token } from "@/engine/highlight/token";

export function Tokens({ tokens }: { tokens: Token[] }): ReactNode {
  const element = ([text, kind]: Token): ReactNode => {
    if (kind === "mark") return createElement("mark", null, text);
    return kind ? createElement("span", { className: kind }, text) : text;
  };
  return createElement(Fragment, null, ...tokens.map(element));
}
