import { percentDecode } from "../../decode-url";

// The URLs and media file names that a card may refer to.

/** Anki's `[sound:name]`. With a space after the colon it is Ruby, as in `[sound: true]`. */
export const SOUND_TAG = /\[sound:([^\s\]<\ufdd0][^\]\n<\ufdd0]{0,499})\]/g;

/** With no slash and no colon, a name can be neither a path nor a URL. */
export const MEDIA_NAME = /^(?!\.\.?$)[^/\\:\p{Cc}]+$/u;
export const INLINE_PICTURE = /^data:image\/(?:png|jpe?g|gif|webp|avif|bmp);base64,[\w+/=\s%]*$/i;
export const WEB_LINK = /^(?:https?:\/\/|mailto:)/i;

/** The media file that a `src` refers to, or null if it points anywhere else. */
export function mediaNameFromSrc(src: string): string | null {
  const name = percentDecode(src.trim().replace(/^\.\//, ""));
  return MEDIA_NAME.test(name) ? name : null;
}

/** Anki expects unencoded names, so `%` is escaped only where the name would otherwise be decoded. */
export const srcFromMediaName = (name: string): string =>
  percentDecode(name) === name ? name : name.replaceAll("%", "%25");

const MEDIA_TYPES = new Map(
  Object.entries({
    apng: "image/apng",
    avif: "image/avif",
    bmp: "image/bmp",
    gif: "image/gif",
    ico: "image/x-icon",
    jfif: "image/jpeg",
    jpeg: "image/jpeg",
    jpg: "image/jpeg",
    png: "image/png",
    svg: "image/svg+xml",
    webp: "image/webp",
    aac: "audio/aac",
    flac: "audio/flac",
    m4a: "audio/mp4",
    mp3: "audio/mpeg",
    oga: "audio/ogg",
    ogg: "audio/ogg",
    opus: "audio/ogg",
    spx: "audio/ogg",
    wav: "audio/wav",
    weba: "audio/webm",
    "3gp": "video/3gpp",
    m4v: "video/mp4",
    mkv: "video/x-matroska",
    mov: "video/quicktime",
    mp4: "video/mp4",
    ogv: "video/ogg",
    webm: "video/webm",
  }),
);

/** An SVG is inert only inside an `img`: whoever serves one must forbid its scripts. */
export function mediaTypeOf(name: string): string | null {
  const dot = name.lastIndexOf(".");
  return dot < 0 ? null : (MEDIA_TYPES.get(name.slice(dot + 1).toLowerCase()) ?? null);
}
