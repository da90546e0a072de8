/** What the server's offline copy holds of a learner's own cards. */
export const OFFLINE_LIMITS = {
  days: 7,
  cards: 2000,
  /** Of their rendered faces. */
  characters: 10_000_000,
  mediaBytes: 200_000_000,
  /** How many decks get a week of new cards of their own, for studying one deck at a time. */
  decks: 20,
};
