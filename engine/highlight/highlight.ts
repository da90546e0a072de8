import { type Language, StreamLanguage } from "@codemirror/language";
import { c, cpp, java } from "@codemirror/legacy-modes/mode/clike";
import { commonLisp } from "@codemirror/legacy-modes/mode/commonlisp";
import { javascript, json } from "@codemirror/legacy-modes/mode/javascript";
import { python } from "@codemirror/legacy-modes/mode/python";
import { shell } from "@codemirror/legacy-modes/mode/shell";
import { html } from "@codemirror/legacy-modes/mode/xml";
import { yaml } from "@codemirror/legacy-modes/mode/yaml";
import { LruCache } from "../lru-cache";
import { rubyLanguage } from "./ruby-mode";
import { type Token, textOf } from "./token";
import { tokenize } from "./tokenize";

const MODES = {
  c,
  cpp,
  java,
  lisp: commonLisp,
  js: javascript,
  javascript,
  json,
  python,
  sh: shell,
  bash: shell,
  html,
  yaml,
  yml: yaml,
};
const LANGUAGES = new Map<string, Language>([
  ["ruby", rubyLanguage],
  ...Object.entries(MODES).map(([name, mode]) => [name, StreamLanguage.define(mode)] as const),
]);

const CACHED_LISTINGS = 5000;
const cache = new LruCache<Token[]>(CACHED_LISTINGS);

/** Highlights code and caches the result. Code in a language that is not listed here stays plain. */
export function highlight(source: string, language: string): Token[] {
  const key = `${language} ${source}`;
  const mode = LANGUAGES.get(language);
  const tokens = cache.get(key) ?? (mode ? tokenize(source, mode) : [[source, ""] satisfies Token]);
  cache.set(key, tokens);
  return tokens;
}

/** Replaces each occurrence of `text`, across tokens, with one marked token. */
export function markText(tokens: Token[], text: string, replacement: string): Token[] {
  const slice = (from: number, to: number): Token[] => {
    let end = 0;
    return tokens.flatMap(([code, kind]): Token[] => {
      const start = end;
      end += code.length;
      return end > from && start < to ? [[code.slice(Math.max(from - start, 0), to - start), kind]] : [];
    });
  };
  let offset = 0;
  return textOf(tokens)
    .split(text)
    .flatMap((gap): Token[] => {
      const kept = slice(offset, offset + gap.length);
      offset += gap.length + text.length;
      return [[replacement, "mark"], ...kept];
    })
    .slice(1);
}
