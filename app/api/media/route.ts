import { z } from "zod";
import { openBackend } from "@/app/backend";
import { mediaTypeOf } from "@/engine/decks/faces/urls";
import { mediaDamage } from "@/engine/decks/media-damage";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { name } from "@/engine/input";
import { answering, INERT, readQuery, requireLength } from "../answer";
import { refuse } from "../refuse";

const named = z.object({ name });

export const GET = answering(async (request) => {
  const { learner } = await openBackend();
  const wanted = readQuery(request, named).name;
  // An upload's accents are composed, but a package's files are spelled as its notes spell them.
  const file = (await learner.media.read(wanted)) ?? (await learner.media.read(wanted.normalize()));
  const type = mediaTypeOf(wanted);
  if (!file || !type) return refuse(404, "There is no such file. Import its deck again, with its media.");
  const headers = {
    ...INERT,
    "Content-Type": type,
    ETag: `"${file.sha256}"`,
    "Cache-Control": "private, no-cache",
    "Accept-Ranges": "bytes",
  };
  if (request.headers.get("if-none-match") === headers.ETag) return new Response(null, { status: 304, headers });

  // Safari plays no sound from a server that cannot send a part of it.
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get("range") ?? "") ?? [];
  const [first, last] = [Number(from), Math.min(to ? Number(to) : Number.POSITIVE_INFINITY, file.bytes.length - 1)];
  if (!(first <= last)) return new Response(file.bytes, { headers });
  const range = { "Content-Range": `bytes ${first}-${last}/${file.bytes.length}` };
  return new Response(file.bytes.slice(first, last + 1), { status: 206, headers: { ...headers, ...range } });
});

export const POST = answering(async (request) => {
  const { learner } = await openBackend();
  requireLength(request, NOTE_LIMITS.uploadBytes);
  // The name goes into Markdown, where brackets and spaces would end it.
  const wanted = readQuery(request, named)
    .name.normalize()
    .replace(/[^\p{L}\p{N}._-]+/gu, "-")
    .slice(-120);
  if (!mediaTypeOf(wanted))
    return refuse(400, "A card can show a picture or a sound, such as a PNG, JPEG or MP3 file. Choose one of those.");
  const bytes = new Uint8Array(await request.arrayBuffer());
  const damage = mediaDamage(wanted, bytes);
  return {
    name: await learner.media.add(wanted, bytes),
    type: mediaTypeOf(wanted),
    ...(damage && { warning: `${wanted} ${damage}. Save or download the picture again, and add that copy.` }),
  };
});
