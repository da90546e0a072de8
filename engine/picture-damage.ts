import { decodeText } from "./text";

const SVG_TYPE = "image/svg+xml";
const CUT_SHORT = "is cut short (truncated), so it will show in part or not at all";
const NOT_A_PICTURE = "does not hold a picture that browsers show";

const textAt = (bytes: Uint8Array, start: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + length));

/** Each follows the file's structure, and tells whether its end is there. Reading past the end throws a RangeError. */
const FORMATS: [start: RegExp, isWhole: (view: DataView, bytes: Uint8Array) => boolean][] = [
  [/^\x89PNG/, isWholePng],
  [/^\xff\xd8/, isWholeJpeg],
  [/^GIF8/, isWholeGif],
  [/^RIFF(.{4}WEBP|.{0,7}$)/s, (view) => view.getUint32(4, true) + 8 <= view.byteLength],
  [/^.{4}ftyp.{0,40}avi[fs]/s, isWholeAvif],
  [/^BM/, (view) => view.getUint32(2, true) <= view.byteLength],
];

/**
 * What is wrong with a picture, as words that follow its name, or null. `type` is the media type that it is served as.
 * Browsers tell the other formats apart by their content, so a wrong extension matters only for SVG.
 */
export function pictureDamage(bytes: Uint8Array, type?: string): string | null {
  if (bytes.length === 0) return "is empty";
  const start = textAt(bytes, 0, 60);
  if (start.startsWith("version https://git-lfs")) return "is a Git LFS pointer, and not the picture itself";
  const [, isWhole] = FORMATS.find(([signature]) => signature.test(start)) ?? [];
  if (!isWhole) return svgDamage(bytes, type);
  if (type === SVG_TYPE) return "is named .svg, but holds another format";
  try {
    return isWhole(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), bytes) ? null : CUT_SHORT;
  } catch (error) {
    if (error instanceof RangeError) return CUT_SHORT;
    throw error;
  }
}

function isWholePng(view: DataView, bytes: Uint8Array): boolean {
  let at = 8;
  while (textAt(bytes, at + 4, 4) !== "IEND") at += 12 + view.getUint32(at);
  return at + 12 <= bytes.length;
}

function isWholeJpeg(view: DataView, bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0xff, 2); at >= 0; at = bytes.indexOf(0xff, at)) {
    const marker = view.getUint8(at + 1);
    if (marker === 0xd9) return true;
    // Segments are skipped whole, since an Exif thumbnail has an end marker of its own.
    const hasLength = marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd8);
    at += hasLength ? 2 + view.getUint16(at + 2) : 1;
  }
  return false;
}

function isWholeGif(view: DataView): boolean {
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  let at = 13 + paletteBytes(view.getUint8(10));
  while (view.getUint8(at) !== 0x3b) {
    const isFrame = view.getUint8(at) === 0x2c;
    at += isFrame ? 11 + paletteBytes(view.getUint8(at + 9)) : 2;
    while (view.getUint8(at) > 0) at += view.getUint8(at) + 1;
    at++;
  }
  return true;
}

function isWholeAvif(view: DataView, bytes: Uint8Array): boolean {
  const missing = new Set(["meta", "mdat"]);
  let at = 0;
  while (at < bytes.length && missing.size > 0) {
    const written = view.getUint32(at);
    // A size of 1 means that the real one follows, and 0 that the box runs to the end.
    const size = written === 1 ? Number(view.getBigUint64(at + 8)) : written || bytes.length - at;
    const name = textAt(bytes, at + 4, 4);
    missing.delete(name);
    // A small picture may keep its data inside "meta".
    if (name === "meta" && textAt(bytes, at, Math.min(size, 4000)).includes("idat")) missing.delete("mdat");
    at += Math.max(size, 8);
  }
  return missing.size === 0 && at <= bytes.length;
}

function svgDamage(bytes: Uint8Array, type: string | undefined): string | null {
  const decoded = decodeText(bytes);
  const text = ("text" in decoded ? decoded.text : new TextDecoder().decode(bytes)).replace(/<!--.*?(-->|$)/gs, "");
  const root = /^\s*<(?!(?:!doctype )?html)/i.test(text) ? /<(\w+:)?svg(?=[\s/>]|$)/.exec(text) : null;
  if (!root) return /^\s*<(\?xml|!DOCTYPE svg)/.test(text) ? CUT_SHORT : NOT_A_PICTURE;
  if (type && type !== SVG_TYPE) return "holds SVG, which shows only under a name that ends in .svg";
  let depth = 0;
  for (const [, closing, attributes = "", end] of text.matchAll(/<(\/?)(?:\w+:)?svg(?=[\s/>]|$)([^>]*)(>?)/g)) {
    if (!end) return CUT_SHORT;
    if (!attributes.endsWith("/")) depth += closing ? -1 : 1;
  }
  if (depth > 0) return CUT_SHORT;
  return text.includes("http://www.w3.org/2000/svg")
    ? null
    : 'lacks xmlns="http://www.w3.org/2000/svg", so it will not show';
}
