export const FIT_LIMITS = {
  /** With far fewer, the optimizer fits noise. */
  minReviews: 400,
  /** Each review is passed with all that came before it, so memory grows with both of these. */
  maxReviews: 200_000,
  answersPerCard: 64,
};
