import { type DownloadProgress, downloadMissing, WrongFileError } from "@/engine/offline/download";
import { totalBytes } from "@/engine/offline/inventory";
import { pageConfig } from "../client/config";
import { createListeners } from "../client/listeners";
import { pageUserId } from "../client/storage";
import { cookieViewer } from "../client/viewer";
import { copyOwner, isKeptOffline, setCopyOwner } from "./choice";
import { askForVersion, checkSiteVersion } from "./new-version";
import { readJournal, readSnapshot } from "./records";
import { RefusedError, wantedFiles } from "./sources";
import { fileStore, installWorker, ownWorker, registerTab, tabLoadTimes } from "./store";

// Makes, renews and deletes the offline copy. Any tab may do it, one at a time, and the next goes on where it stopped.

export interface CopyState {
  isOn: boolean;
  isWorking: boolean;
  /** Null unless every file was just found in storage. `cards` is null on a site, which has them all. */
  ready: { bytes: number; cards: { madeMs: number; isTruncated: boolean } | null } | null;
  progress: DownloadProgress | null;
  /** Why the last attempt failed. An `interrupted` one is of no concern while the copy is ready. */
  problem: { kind: "interrupted" | "other"; message: string } | null;
}

export const NO_COPY: CopyState = { isOn: false, isWorking: false, ready: null, progress: null, problem: null };

const FULL = "This browser's storage is full. Free some space, then try again.";
const RETRY_MS = 60_000;

const listeners = createListeners();
let state = NO_COPY;
let channel: BroadcastChannel | undefined;
let running: Promise<void> | undefined;
let isWantedAgain = false;
let stop = new AbortController();
let retry: ReturnType<typeof setTimeout> | undefined;

export const copyState = (): CopyState => state;

export const subscribeToCopy = listeners.subscribe;

function publish(change: Partial<CopyState>): void {
  state = { ...state, ...change, isOn: isKeptOffline() };
  listeners.notify();
}

/** Reaches the service worker and the other tabs. */
function openChannel(): BroadcastChannel {
  channel ??= new BroadcastChannel(fileStore().name);
  channel.onmessage = ({ data }: MessageEvent<"changed" | DownloadProgress>) => {
    if (data === "changed") void verify().catch(() => {});
    else if (running) publish({ progress: data });
  };
  return channel;
}

/** Looks at what is really stored, since a browser may evict any of it. */
async function verify(): Promise<void> {
  const { site } = pageConfig();
  const { current } = (await fileStore().versions()) ?? {};
  const snapshot = site ? null : await readSnapshot();
  const files = [...(current?.files ?? []), ...(snapshot?.own.media ?? [])];
  const hasFiles = current && (await ownWorker())?.active && (await fileStore().missing(files)).length === 0;
  const hasState = site || (snapshot && (await readJournal()).edits === 0);
  const cards = snapshot && { madeMs: snapshot.madeMs, isTruncated: snapshot.own.isTruncated };
  publish({ ready: isKeptOffline() && hasFiles && hasState ? { bytes: totalBytes(current.files), cards } : null });
  checkSiteVersion(current ?? null);
}

function explain(error: unknown): CopyState["problem"] {
  if (error instanceof DOMException && error.name === "QuotaExceededError") return { kind: "other", message: FULL };
  if (error instanceof DOMException && error.name === "SecurityError")
    return { kind: "other", message: `The browser refused the script that serves the copy. ${error.message}` };
  if (error instanceof RefusedError) return { kind: "other", message: error.message };
  if (error instanceof WrongFileError)
    return {
      kind: "other",
      message: `The host sent another ${error.message} than it lists. It may be in the middle of an update, so try again in a few minutes.`,
    };
  return { kind: "interrupted", message: "The download was interrupted. It goes on when the connection is back." };
}

async function download(signal: AbortSignal): Promise<void> {
  const store = fileStore();
  const inventory = await wantedFiles(async () => {
    if (!isKeptOffline()) stop.abort();
    signal.throwIfAborted();
    await store.create();
    signal.throwIfAborted();
    await installWorker();
  });
  await store.prune(inventory, await tabLoadTimes());
  await verify();
  const onProgress = (progress: DownloadProgress): void => {
    publish({ progress });
    openChannel().postMessage(progress);
  };
  await downloadMissing(store, inventory, { isSite: pageConfig().site !== null, signal, onProgress });
  await store.switchTo(inventory, Date.now());
  // A tab that is loading the replaced version just now has no lock yet.
  await store.prune(inventory, [...(await tabLoadTimes()), Date.now() - 1000]);
  openChannel().postMessage("changed");
}

async function update(): Promise<void> {
  const owner = copyOwner();
  // This page may be older than the last sign-in.
  if (owner !== (pageConfig().isClassroom ? cookieViewer()?.id : pageUserId())) return turnOff();
  if (owner !== pageUserId()) return;
  registerTab();
  openChannel();
  stop = new AbortController();
  const { signal } = stop;
  let problem: CopyState["problem"] = null;
  try {
    await verify();
    await navigator.locks.request(fileStore().name, { signal }, () => download(signal));
  } catch (error) {
    problem = signal.aborted ? null : explain(error);
  }
  await verify().catch(() => publish({ ready: null }));
  publish({ problem: isKeptOffline() ? problem : null });
  if (problem?.kind === "interrupted" && (!state.ready || state.progress)) retry = setTimeout(refresh, RETRY_MS);
}

const hasStoredVersion = (): Promise<boolean> =>
  fileStore()
    .versions()
    .then(Boolean, () => false);

/** Brings the copy up to date, or deletes it if it is not the present user's. */
export function refresh(): Promise<void> {
  isWantedAgain = true;
  running ??= (async () => {
    while (isWantedAgain) {
      isWantedAgain = false;
      clearTimeout(retry);
      publish({ isWorking: true });
      await update().catch((error: unknown) => publish({ problem: explain(error) }));
      // With no copy to serve, a reload loads the host's version, which may be newer.
      if (pageConfig().site && !(await hasStoredVersion())) void askForVersion();
    }
    running = undefined;
    publish({ isWorking: false, progress: null });
  })();
  return running;
}

export async function turnOn(): Promise<void> {
  if (!setCopyOwner(pageUserId())) return publish({ problem: { kind: "other", message: FULL } });
  publish({ problem: null });
  // Without it, the browser may evict the copy when its disk fills.
  void navigator.storage?.persist?.().catch(() => {});
  await refresh();
}

export async function turnOff(): Promise<void> {
  setCopyOwner(null);
  stop.abort();
  clearTimeout(retry);
  // Neither a failure nor a tab that is still downloading may hold up signing out.
  await fileStore()
    .delete()
    .catch(() => {});
  await ownWorker()
    .then((worker) => worker?.unregister())
    .catch(() => {});
  openChannel().postMessage("changed");
  publish({ ready: null, progress: null, problem: null });
}
