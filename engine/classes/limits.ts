export const CLASS_LIMITS = {
  classes: 500,
  learners: 5000,
  assignments: 500,
  commentCharacters: 10_000,
  /** Per learner. */
  ungradedAttempts: 500,
};
