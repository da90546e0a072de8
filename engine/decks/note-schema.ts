import { z } from "zod";
import { name, text } from "../input";
import { tidyDeckName, tidyTags } from "./names";
import { NOTE_FORMATS, NOTE_LIMITS } from "./note";

export const deckName = text(NOTE_LIMITS.deckCharacters, "The deck's name")
  .transform(tidyDeckName)
  .refine(Boolean, "Give the deck a name.");

export const tagList = z
  .array(text(NOTE_LIMITS.tagCharacters, "A tag"))
  .max(NOTE_LIMITS.tags, `A note has at most ${NOTE_LIMITS.tags} tags. Remove some.`)
  .transform(tidyTags);

export const noteContent = z.object({
  typeId: name,
  format: z.enum(NOTE_FORMATS),
  fields: z
    .array(text(NOTE_LIMITS.characters, "The card"))
    .max(NOTE_LIMITS.fields)
    .refine(
      (fields) => fields.join("").length <= NOTE_LIMITS.characters,
      `The card is longer than ${NOTE_LIMITS.characters.toLocaleString("en")} characters, the limit. Make it shorter.`,
    ),
});

const noteVersion = noteContent.extend({ tags: tagList, deck: deckName });

export const noteDraft = noteVersion.extend({
  /** The page generates it, so that saving twice makes one note. */
  id: z.string().regex(/^[\w-]{1,64}$/),
  /** The version that was opened, or null for a new note. With it, no later change is overwritten. */
  base: noteVersion.nullable().optional(),
  /** Without `base`, a note that changed after this time is refused. Null replaces whatever is stored. */
  editedFromMs: z.number().nullable().default(null),
});
export type NoteDraft = z.infer<typeof noteDraft>;
