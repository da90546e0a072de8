import type { FileNote, ImportWarning, MediaFile } from "@/engine/decks/deck-file";
import { mediaNamesOf } from "@/engine/decks/faces/media";
import { mediaDamage } from "@/engine/decks/media-damage";
import type { Media } from "@/prisma/store/cards/media";

const MAX_LISTED_NAMES = 5;

/** Each file is checked as the import reads it, so that none is unpacked twice. `damaged` fills up meanwhile. */
export function withDamageChecks(files: MediaFile[]): { media: MediaFile[]; damaged: ImportWarning[] } {
  const damaged: ImportWarning[] = [];
  const media = files.map((file) => ({
    name: file.name,
    async read(): Promise<Uint8Array> {
      const bytes = await file.read();
      const damage = mediaDamage(file.name, bytes);
      const reason = `It ${damage}. Replace it with a whole copy in the card's editor.`;
      if (damage) damaged.push({ where: `media file "${file.name}"`, reason });
      return bytes;
    },
  }));
  return { media, damaged };
}

/** The pictures and sounds that a text file's cards name, and that are not stored. */
export async function missingMedia(media: Media, notes: FileNote[]): Promise<ImportWarning[]> {
  const mayNameFile = (field: string): boolean => /src|\[sound:|!\[/i.test(field);
  const names = [...new Set(notes.filter(({ fields }) => fields.some(mayNameFile)).flatMap(mediaNamesOf))];
  const stored = await media.sizes(names);
  const missing = names.filter((name) => !stored.has(name));
  if (missing.length === 0) return [];
  const more =
    missing.length > MAX_LISTED_NAMES ? ` and ${(missing.length - MAX_LISTED_NAMES).toLocaleString("en")} more` : "";
  return [
    {
      where: missing.slice(0, MAX_LISTED_NAMES).join(", ") + more,
      reason:
        "A text file holds no pictures or sounds, so only their names will show. Add them in the editor, or import the deck as an Anki package with its media.",
    },
  ];
}
