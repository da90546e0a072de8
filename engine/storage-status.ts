/** Where a host keeps the learner's data. */
export interface StorageStatus {
  /** With "memory", everything is lost when the tab closes or reloads. A server's data is always "kept". */
  kind: "kept" | "memory";
  /** Why the data is in memory, as a sentence. */
  reason?: string;
  /** On a site, the backups that were made before the latest upgrades and restores, newest first. */
  copies?: { name: string; bytes: number; madeMs: number }[];
}
