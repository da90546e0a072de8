import { attributeOf, type OpenTag } from "./tokenize";
import { INLINE_PICTURE, MEDIA_NAME, mediaNameFromSrc, mediaTypeOf } from "./urls";

// Pictures, sounds and other embedded content. Anything remote is replaced by a notice.

export type Player = "audio" | "video";

export type Embed =
  | { kind: "picture"; name: string | null; src: string; tag: OpenTag }
  | { kind: "player"; name: string; player: Player }
  | { kind: "notice"; text: string };

export const PLAYER_LABELS: Record<Player, string> = { audio: "sound", video: "video" };
const MAX_URL_LENGTH = 300;

export function notLoaded(label: string, src: string): Embed {
  const url = /^\s*data:/i.test(src) ? (src.split(/[;,]/, 1)[0] ?? "") : src;
  const shown = url.length > MAX_URL_LENGTH ? `${url.slice(0, MAX_URL_LENGTH)}…` : url;
  return { kind: "notice", text: shown ? `[${label} not loaded: ${shown}]` : `[${label} not loaded]` };
}

export function pictureEmbed(tag: OpenTag): Embed {
  const src = attributeOf(tag, "src")?.trim() ?? "";
  if (INLINE_PICTURE.test(src)) return { kind: "picture", name: null, src, tag };
  const name = mediaNameFromSrc(src);
  return name === null ? notLoaded("picture", src) : { kind: "picture", name, src: name, tag };
}

export function playerEmbed(player: Player, src: string): Embed {
  const name = mediaNameFromSrc(src);
  return name === null ? notLoaded(PLAYER_LABELS[player], src) : { kind: "player", name, player };
}

/** `[sound:]` holds a name, not a URL, and Anki uses it for video too. */
export function soundEmbed(name: string): Embed {
  if (!MEDIA_NAME.test(name)) return notLoaded("sound", name);
  return { kind: "player", name, player: mediaTypeOf(name)?.startsWith("video/") ? "video" : "audio" };
}
