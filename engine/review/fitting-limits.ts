// Apart from fitting.ts, which a page may not load.

export const FIT_LIMITS = {
  /** With far fewer, a fit follows chance. */
  minReviews: 400,
  /** Each review is passed with all that came before it, so memory grows with both of these. */
  maxReviews: 200_000,
  answersPerCard: 64,
};
