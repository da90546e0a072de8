// A course's id never holds a colon or a slash.

export const courseCardKey = (courseId: string, cardId: string): string => `${courseId}/${cardId}`;
export const noteCardKey = (noteId: string, ordinal: number): string => `note:${noteId}/${ordinal}`;

/** Null for a note's card. */
export function courseOfCard(key: string): string | null {
  return /^([^:/]+)\/./.exec(key)?.[1] ?? null;
}

export const isOwnDeck = (deckId: string): boolean => deckId.startsWith("deck:");
