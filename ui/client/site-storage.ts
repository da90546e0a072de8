import { parseJson } from "@/engine/json";
import { afterBackup, afterWork, type BackupRecord, toBackupRecord } from "@/engine/progress/backup-reminder";
import { apiOrNull } from "./api";
import { pageConfig } from "./config";
import { createListeners } from "./listeners";
import { pageUserKey, withStorage } from "./storage";

// On a static site the browser holds the only copy. This tracks whether it is kept, and how much no backup has.

export interface SiteStorageState {
  /** Set when the database is only in this tab's memory. */
  temporary: { reason?: string } | null;
  backup: BackupRecord;
}

/** Firefox asks the learner, who should have something to lose by then. */
const WORK_BEFORE_ASKING = 3;

export const UNKNOWN_SITE_STORAGE: SiteStorageState = { temporary: null, backup: toBackupRecord(null) };

const listeners = createListeners();
let state = UNKNOWN_SITE_STORAGE;
let isOpen = false;

const backupKey = (): string => pageUserKey("backup");
const readBackup = (): BackupRecord =>
  toBackupRecord(parseJson(withStorage((storage) => storage.getItem(backupKey())) ?? ""));

export const siteStorageState = (): SiteStorageState => state;

export function subscribeToSiteStorage(listener: () => void): () => void {
  open();
  return listeners.subscribe(listener);
}

/** Call it when the host has saved `count` answers, reviews or cards. */
export function reportWorkSaved(count: number): void {
  if (count === 0 || !pageConfig().site) return;
  open();
  setBackup(afterWork(state.backup, count, Date.now()));
  if (!state.temporary && state.backup.workCount >= WORK_BEFORE_ASKING) askOnceToPersist();
}

export function reportTemporary(): void {
  if (!state.temporary) publish({ temporary: {} });
}

export const reportBackupDownloaded = (): void => setBackup(afterBackup(Date.now()));

export const postponeBackup = (): void => setBackup({ ...state.backup, postponedMs: Date.now() });

/** Returns whether the browser now promises to keep the site's data. `navigator.storage` needs HTTPS. */
export const askToPersist = async (): Promise<boolean> =>
  (await navigator.storage?.persist?.().catch(() => false)) ?? false;

function askOnceToPersist(): void {
  const key = pageUserKey("asked-to-persist");
  withStorage((storage) => {
    if (storage.getItem(key)) return;
    storage.setItem(key, "1");
    void askToPersist();
  });
}

function open(): void {
  if (isOpen || !pageConfig().site) return;
  isOpen = true;
  publish({ backup: readBackup() });
  addEventListener("storage", ({ key }) => key === backupKey() && publish({ backup: readBackup() }));
  void askHost();
}

async function askHost(): Promise<void> {
  const storage = await apiOrNull("GET /api/storage", {});
  if (storage?.kind === "memory") publish({ temporary: { reason: storage.reason } });
}

function setBackup(backup: BackupRecord): void {
  withStorage((storage) => storage.setItem(backupKey(), JSON.stringify(backup)));
  publish({ backup });
}

const warn = (event: BeforeUnloadEvent): void => event.preventDefault();

function publish(change: Partial<SiteStorageState>): void {
  state = { ...state, ...change };
  if (state.temporary && state.backup.workCount > 0) addEventListener("beforeunload", warn);
  else removeEventListener("beforeunload", warn);
  listeners.notify();
}
