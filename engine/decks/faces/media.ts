import { visit } from "unist-util-visit";
import type { NoteContent, NoteFormat } from "../note";
import { decodeText, escapeAttribute, escapeText } from "./entities";
import { isListing } from "./fields";
import { markdownTree } from "./markdown";
import { ordinalsOf } from "./ordinals";
import { renderSides } from "./sides";
import { tokenize } from "./tokenize";
import { MEDIA_NAME, mediaNameFromSrc, SOUND_TAG, srcFromMediaName } from "./urls";

/** A reference to a media file, and its position in a field. */
interface MediaReference {
  name: string;
  start: number;
  end: number;
  /** Returns the text that would refer to another file instead. */
  rewrite(name: string): string;
}

const SOURCE_ATTRIBUTES = new Map([
  ["img", "src"],
  ["audio", "src"],
  ["video", "src"],
  ["source", "src"],
  ["embed", "src"],
  ["object", "data"],
]);

/** The distinct media files that a note's fields and templates refer to. */
export function mediaNamesOf(note: NoteContent): string[] {
  const namesIn = (html: string): string[] => findReferences(html, "html").map(({ name }) => name);
  const inFields = note.fields.flatMap((_field, index) => fieldReferences(note, index).map(({ name }) => name));
  const inTemplates = note.type.templates.flatMap(({ question, answer }) => [...namesIn(question), ...namesIn(answer)]);
  const literal = inTemplates.filter((name) => !name.includes("{{"));
  // A template can build a name from a field, as in <img src="{{Country}}.png">.
  const cards =
    literal.length < inTemplates.length ? ordinalsOf(note).map((ordinal) => renderSides(note, ordinal)) : [];
  return [...new Set([...inFields, ...literal, ...cards.flatMap(({ front, back }) => namesIn(front + back))])];
}

/** The note's fields, with each file in `names` replaced by its new name. */
export function renameMedia(note: NoteContent, names: Map<string, string>): string[] {
  return note.fields.map((field, index) => {
    let renamed = "";
    let offset = 0;
    for (const { name, start, end, rewrite } of fieldReferences(note, index)) {
      const newName = names.get(name);
      if (newName === undefined || start < offset) continue;
      renamed += field.slice(offset, start) + rewrite(newName);
      offset = end;
    }
    return renamed + field.slice(offset);
  });
}

function fieldReferences(note: NoteContent, index: number): MediaReference[] {
  return isListing(note, index) ? [] : findReferences(note.fields[index] ?? "", note.format);
}

function findReferences(field: string, format: NoteFormat): MediaReference[] {
  return [
    ...(field.includes("[sound:") ? soundTags(field, format) : []),
    ...(format === "html" && /(?:src|data)\s*=/i.test(field) ? htmlSources(field) : []),
    ...(format === "markdown" && field.includes("![") ? markdownPictures(field) : []),
  ].sort((a, b) => a.start - b.start);
}

function soundTags(field: string, format: NoteFormat): MediaReference[] {
  const rewrite = (name: string): string => `[sound:${format === "html" ? escapeText(name) : name}]`;
  return [...field.matchAll(SOUND_TAG)].flatMap(({ 0: source, 1: raw = "", index }) => {
    const name = format === "html" ? decodeText(raw) : raw;
    return MEDIA_NAME.test(name) ? [{ name, start: index, end: index + source.length, rewrite }] : [];
  });
}

function htmlSources(html: string): MediaReference[] {
  const rewrite = (name: string): string => `"${escapeAttribute(srcFromMediaName(name))}"`;
  return tokenize(html).flatMap((token) => {
    const source = token.kind === "open" && token.attributes.get(SOURCE_ATTRIBUTES.get(token.name) ?? "");
    const name = source && mediaNameFromSrc(source.value);
    return source && name ? [{ name, start: source.start, end: source.end, rewrite }] : [];
  });
}

function markdownPictures(source: string): MediaReference[] {
  const tree = markdownTree(source);
  if (!tree) return [];
  const definitions = new Map<string, string>();
  visit(tree, "definition", ({ identifier, url }) => {
    if (!definitions.has(identifier)) definitions.set(identifier, url);
  });
  const references: MediaReference[] = [];
  visit(tree, (node) => {
    if (node.type !== "image" && node.type !== "imageReference") return;
    const name = mediaNameFromSrc(node.type === "image" ? node.url : (definitions.get(node.identifier) ?? ""));
    if (name === null) return;
    const alt = (node.alt ?? "").replace(/[\\[\]*_`]/g, "\\$&");
    const rewrite = (newName: string): string =>
      `![${alt}](${newName.replace(/[\s%&()<>|]/g, (character) => (/[()]/.test(character) ? `\\${character}` : encodeURIComponent(character)))})`;
    references.push({ name, start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0, rewrite });
  });
  return references;
}
