const MB = 1_000_000;

/** Where a site's limits are lower than the server's, because a tab has less memory than a process. */
export const SITE_LIMITS = {
  /** A deck or a backup. */
  fileBytes: 1000 * MB,
  /** An Anki package's database, unpacked. */
  collectionBytes: 200 * MB,
  /** The automatic backups that are kept. */
  copies: 3,
};
