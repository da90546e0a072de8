import { z } from "zod";
import { sha256Hex } from "../../hash";
import { builtInType, type NoteType } from "../note";
import { looseText } from "./values";

// Anki's note types have numeric ids. An exported type carries its Eigenclass id in a key that Anki preserves and
// ignores.

export const OWN_KEY = "eigenclass";

const markSchema = z.object({
  id: looseText.pipe(z.string().min(1).max(200)),
  kind: z.enum(["standard", "cloze", "prints"]),
  fingerprint: z.string(),
});

export function fingerprintOf(ankiId: string, { kind, fields, templates }: NoteType): string {
  const shape = [ankiId, kind === "cloze", fields, templates.map((each) => [each.name, each.question, each.answer])];
  return sha256Hex(JSON.stringify(shape)).slice(0, 16);
}

export function markOf(ankiId: string, type: NoteType): z.infer<typeof markSchema> {
  return { id: type.id, kind: type.kind, fingerprint: fingerprintOf(ankiId, type) };
}

/** A type that was changed or cloned in Anki is treated as an Anki type. */
export function restoreIdentity(ankiId: string, type: NoteType, mark: unknown): NoteType {
  const own = markSchema.safeParse(mark).data;
  const fingerprint = fingerprintOf(ankiId, type);
  if (own?.fingerprint !== fingerprint) return type;
  const builtIn = builtInType(own.id);
  if (builtIn) return fingerprintOf(ankiId, builtIn) === fingerprint ? builtIn : type;
  return { ...type, id: own.id, kind: own.kind };
}

/** The number that a type had in Anki, if it came from there. */
export function originalAnkiId(type: NoteType): string | undefined {
  const id = /^anki:(-?[1-9]\d{0,18})$/.exec(type.id)?.[1];
  return id && BigInt.asIntN(64, BigInt(id)) === BigInt(id) ? id : undefined;
}

/** Anki's ids are timestamps. These fall between 2001 and 2004, before Anki existed, so they cannot collide. */
export function derivedAnkiId(key: string): string {
  return String(1e12 + (Number.parseInt(sha256Hex(key).slice(0, 12), 16) % 1e11));
}
