export const CLASS_LIMITS = {
  classes: 500,
  learners: 5000,
  assignments: 500,
  commentCharacters: 10_000,
  /** Of one learner, waiting for the server's verdict. */
  ungradedAttempts: 500,
};
