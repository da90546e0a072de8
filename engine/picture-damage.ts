import { decodeText } from "./text";

const SVG_TYPE = "image/svg+xml";
const TRUNCATED = "is cut short (truncated), so it will show in part or not at all";
const NOT_A_PICTURE = "does not hold a picture that browsers show";

const textAt = (bytes: Uint8Array, start: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + length));

/** Each test walks the file's structure to see whether it is complete. Reading past the end throws a RangeError. */
const FORMATS: [start: RegExp, isComplete: (view: DataView, bytes: Uint8Array) => boolean][] = [
  [/^\x89PNG/, isCompletePng],
  [/^\xff\xd8/, isCompleteJpeg],
  [/^GIF8/, isCompleteGif],
  [/^RIFF(.{4}WEBP|.{0,7}$)/s, (view) => view.getUint32(4, true) + 8 <= view.byteLength],
  [/^.{4}ftyp.{0,40}avi[fs]/s, isCompleteAvif],
  [/^BM/, (view) => view.getUint32(2, true) <= view.byteLength],
];

/**
 * Describes what is wrong with a picture, as a phrase to follow its name, or returns null. `type` is the media type
 * that it is served as. Browsers sniff every format but SVG, so a wrong extension matters only for SVG.
 */
export function pictureDamage(bytes: Uint8Array, type?: string): string | null {
  if (bytes.length === 0) return "is empty";
  const start = textAt(bytes, 0, 60);
  if (start.startsWith("version https://git-lfs")) return "is a Git LFS pointer, and not the picture itself";
  const [, isComplete] = FORMATS.find(([signature]) => signature.test(start)) ?? [];
  if (!isComplete) return svgDamage(bytes, type);
  if (type === SVG_TYPE) return "is named .svg, but holds another format";
  try {
    return isComplete(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), bytes) ? null : TRUNCATED;
  } catch (error) {
    if (error instanceof RangeError) return TRUNCATED;
    throw error;
  }
}

function isCompletePng(view: DataView, bytes: Uint8Array): boolean {
  let offset = 8;
  while (textAt(bytes, offset + 4, 4) !== "IEND") offset += 12 + view.getUint32(offset);
  return offset + 12 <= bytes.length;
}

function isCompleteJpeg(view: DataView, bytes: Uint8Array): boolean {
  for (let offset = bytes.indexOf(0xff, 2); offset >= 0; offset = bytes.indexOf(0xff, offset)) {
    const marker = view.getUint8(offset + 1);
    if (marker === 0xd9) return true;
    // Segments are skipped whole, since an Exif thumbnail has an end marker of its own.
    const hasLength = marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd8);
    offset += hasLength ? 2 + view.getUint16(offset + 2) : 1;
  }
  return false;
}

function isCompleteGif(view: DataView): boolean {
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  let offset = 13 + paletteBytes(view.getUint8(10));
  while (view.getUint8(offset) !== 0x3b) {
    const isFrame = view.getUint8(offset) === 0x2c;
    offset += isFrame ? 11 + paletteBytes(view.getUint8(offset + 9)) : 2;
    while (view.getUint8(offset) > 0) offset += view.getUint8(offset) + 1;
    offset++;
  }
  return true;
}

function isCompleteAvif(view: DataView, bytes: Uint8Array): boolean {
  const missing = new Set(["meta", "mdat"]);
  let offset = 0;
  while (offset < bytes.length && missing.size > 0) {
    const declaredSize = view.getUint32(offset);
    // A size of 1 means that the real one follows, and 0 that the box runs to the end.
    const size = declaredSize === 1 ? Number(view.getBigUint64(offset + 8)) : declaredSize || bytes.length - offset;
    const name = textAt(bytes, offset + 4, 4);
    missing.delete(name);
    // A small picture may keep its data inside "meta".
    if (name === "meta" && textAt(bytes, offset, Math.min(size, 4000)).includes("idat")) missing.delete("mdat");
    offset += Math.max(size, 8);
  }
  return missing.size === 0 && offset <= bytes.length;
}

function svgDamage(bytes: Uint8Array, type: string | undefined): string | null {
  const decoded = decodeText(bytes);
  const text = ("text" in decoded ? decoded.text : new TextDecoder().decode(bytes)).replace(/<!--.*?(-->|$)/gs, "");
  const root = /^\s*<(?!(?:!doctype )?html)/i.test(text) ? /<(\w+:)?svg(?=[\s/>]|$)/.exec(text) : null;
  if (!root) return /^\s*<(\?xml|!DOCTYPE svg)/.test(text) ? TRUNCATED : NOT_A_PICTURE;
  if (type && type !== SVG_TYPE) return "holds SVG, which shows only under a name that ends in .svg";
  let depth = 0;
  for (const [, closing, attributes = "", end] of text.matchAll(/<(\/?)(?:\w+:)?svg(?=[\s/>]|$)([^>]*)(>?)/g)) {
    if (!end) return TRUNCATED;
    if (!attributes.endsWith("/")) depth += closing ? -1 : 1;
  }
  if (depth > 0) return TRUNCATED;
  return text.includes("http://www.w3.org/2000/svg")
    ? null
    : 'lacks xmlns="http://www.w3.org/2000/svg", so it will not show';
}
