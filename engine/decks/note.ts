/** How a note's fields are written. `text` is shown exactly as it is, line breaks and indentation included. */
export const NOTE_FORMATS = ["markdown", "text", "html"] as const;
export type NoteFormat = (typeof NOTE_FORMATS)[number];

/** In Anki's template language. */
interface Template {
  name: string;
  question: string;
  answer: string;
}

export interface NoteType {
  /** The name of a built-in type, `anki:` and Anki's id, or `columns:` and a hash of a text file's columns. */
  id: string;
  name: string;
  /** A standard note has a card for each template, and a cloze note one for each cloze number. */
  kind: "standard" | "cloze" | "prints";
  fields: string[];
  templates: Template[];
  /** Never applied here; kept for export to Anki. */
  css: string;
}

/** Everything needed to render a note's cards. */
export interface NoteContent {
  type: NoteType;
  format: NoteFormat;
  fields: string[];
}

export interface StoredNote extends NoteContent {
  id: string;
  guid: string;
  tags: string[];
  modifiedMs: number;
  deletedMs: number | null;
}

const simpleTemplate = (name: string, from: string, to: string): Template => ({
  name,
  question: `{{${from}}}`,
  answer: `{{FrontSide}}<hr id=answer>{{${to}}}`,
});

export const BUILT_IN_TYPES = {
  basic: {
    id: "basic",
    name: "Basic",
    kind: "standard",
    fields: ["Front", "Back"],
    templates: [simpleTemplate("Forward", "Front", "Back")],
    css: "",
  },
  reversed: {
    id: "reversed",
    name: "Basic and reversed",
    kind: "standard",
    fields: ["Front", "Back"],
    templates: [simpleTemplate("Forward", "Front", "Back"), simpleTemplate("Reverse", "Back", "Front")],
    css: "",
  },
  cloze: {
    id: "cloze",
    name: "Cloze",
    kind: "cloze",
    fields: ["Text", "Extra"],
    templates: [{ name: "Cloze", question: "{{cloze:Text}}", answer: "{{cloze:Text}}<hr id=answer>{{Extra}}" }],
    css: "",
  },
  /** Whatever the note's format, Code is Ruby source and Output is what it prints, character for character. */
  prints: {
    id: "prints",
    name: "What does this print?",
    kind: "prints",
    fields: ["Code", "Output", "Explanation"],
    templates: [
      {
        name: "Prints",
        question: "<p>What does this print?</p>{{Code}}",
        answer: "{{FrontSide}}<hr id=answer>{{Output}}{{Explanation}}",
      },
    ],
    css: "",
  },
} satisfies Record<string, NoteType>;

export function builtInType(id: string): NoteType | undefined {
  return Object.values(BUILT_IN_TYPES).find((type) => type.id === id);
}

/** Separates the levels of a deck name or a tag. */
export const LEVEL_SEPARATOR = "::";

export const NOTE_LIMITS = {
  fields: 200,
  /** Summed over all of a note's fields. */
  characters: 500_000,
  cards: 500,
  tags: 500,
  tagCharacters: 300,
  deckCharacters: 500,
  guidCharacters: 200,
  /** For a picture or a sound that is added in the editor. */
  uploadBytes: 20_000_000,
};
