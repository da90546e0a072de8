import { type ClozePart, parseRubyClozes } from "./cloze";
import { escapeText } from "./entities";
import { markdownHtml } from "./markdown";
import { SOUND_TAG } from "./urls";

// Converts text and Markdown fields to the HTML that Anki would store, so that all formats share one renderer.

/**
 * Stands in for a sound tag or a cloze delimiter while the text around it is converted. U+FDD0 is a noncharacter, and
 * the brackets are punctuation, so that Markdown emphasis next to it works as it would next to a brace.
 */
const PLACEHOLDER = /⸤\ufdd0(\d+)⸥/g;
const VERBATIM = '<span style="white-space: pre-wrap">';

export function listingHtml(source: string, language: string): string {
  return source && `<pre><code class="language-${language}">${escapeSoundTags(escapeText(source))}</code></pre>`;
}

/**
 * `clozes` is `parse` to rewrite each cloze so that Anki finds the same one, `escape` to make sure that Anki finds
 * none, and `ignore` for a note type without clozes.
 */
export function fieldHtml(field: string, format: "text" | "markdown", clozes: "parse" | "escape" | "ignore"): string {
  if (field.trim() === "") return "";
  const stashed: string[] = [];
  const stash = (html: string): string => `⸤\ufdd0${stashed.push(html) - 1}⸥`;
  const stashDelimiters = (part: ClozePart): string => {
    if (typeof part === "string") return part;
    const closer = part.hint ? `::${escapeClozeSyntax(escapeText(part.hint))}}}` : "}}";
    return stash(`{{c${part.numbers.join(",")}::`) + part.parts.map(stashDelimiters).join("") + stash(closer);
  };

  const clean = field.replaceAll("\ufdd0", "\ufffd");
  const source = (clozes === "parse" ? parseRubyClozes(clean).map(stashDelimiters).join("") : clean).replace(
    SOUND_TAG,
    (sound) => stash(clozes === "ignore" ? escapeText(sound) : escapeClozeSyntax(escapeText(sound))),
  );
  const restore = (html: string): string => html.replace(PLACEHOLDER, (_all, index) => stashed[Number(index)] ?? "");
  const finish = (html: string): string => restore(clozes === "ignore" ? html : escapeClozeSyntax(html));

  const html = format === "markdown" ? markdownHtml(source) : null;
  // Markdown drops some text, such as a table's surplus cells. If a placeholder is lost, fall back to plain text.
  if (html === null || (html.match(PLACEHOLDER)?.length ?? 0) !== stashed.length) return finish(verbatimHtml(source));
  return finish(html).replace(/<code[^<]*/g, escapeSoundTags);
}

function verbatimHtml(text: string): string {
  return `${VERBATIM}${escapeText(text).replace(/\r\n?|\n/g, "<br>")}</span>`;
}

/**
 * Drops the `pre-wrap` span from a single line with single spaces, which looks the same without it and is easier to
 * edit in Anki. An empty or padded cloze keeps the span, since it could bring two spaces together.
 */
export function unwrapIfPlain(html: string): string {
  if (!html.startsWith(VERBATIM)) return html;
  const inner = html.slice(VERBATIM.length, -"</span>".length);
  return /<br>|^\s|\s$|\s\s|[^\S ]|::\s|\s(?:::|\}\})|::(?:::|\}\})/.test(inner) ? html : inner;
}

function escapeClozeSyntax(html: string): string {
  return html.replace(/[{}]|:(?=[:⸤])|(?<=:):/g, (character) => `&#${character.charCodeAt(0)};`);
}

function escapeSoundTags(html: string): string {
  return html.replaceAll("[sound:", "&#91;sound:");
}
