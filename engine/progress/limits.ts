export const CHANGE_LIMITS = {
  answerCharacters: 250_000,
  titleCharacters: 200,
  restorableSnippets: 20,
  perRequest: 100,
  requestBytes: 4_000_000,
};
