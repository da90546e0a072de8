import { SERVICE_WORKER_FILE } from "@/engine/offline/inventory";
import { pageConfig, withBase } from "../client/config";
import { onMissingFile, reportMissingFile } from "../client/missing-files";
import { watchServer } from "../client/transport";
import { choiceKey, copyOwner, isKeptOffline } from "./choice";
import { askForVersion, checkServerBuild } from "./new-version";

/** How often a tab that is in use looks for a new version. */
const CHECK_MS = 5 * 60_000;
/** Many files may fail at once. */
const AFTER_FAILURE_MS = 200;

/** Null if its script cannot be loaded. */
const loadCopy = () => import("./copy").catch(() => null);
const loadServerCopy = () => import("./follow-requests").catch(() => null);

function hasOwnWorker(): boolean {
  try {
    return new URL(navigator.serviceWorker.controller?.scriptURL ?? "").pathname === withBase(SERVICE_WORKER_FILE);
  } catch {
    return false;
  }
}

/** Looks for new versions, and keeps the offline copy current if there is one. */
export function startOffline(): void {
  watchServer({
    async follow(url, init, sent) {
      sent.then(checkServerBuild, () => {});
      return (isKeptOffline() && (await loadServerCopy())?.follow(url, init, sent)) || sent;
    },
    afterJob: () => void (isKeptOffline() && loadServerCopy().then((copy) => copy?.afterEdit())),
  });

  let checkedMs = performance.now();
  const check = async (): Promise<void> => {
    checkedMs = performance.now();
    const copy = copyOwner() !== null || hasOwnWorker() ? await loadCopy() : null;
    await (copy ? copy.refresh() : askForVersion());
  };
  if (copyOwner() !== null || hasOwnWorker()) void check();

  // Without a copy, the server's own responses tell of a new version.
  const checkIfUseful = (): void => void ((pageConfig().site || copyOwner() !== null) && check());
  for (const type of ["pointerdown", "keydown"])
    addEventListener(type, () => performance.now() - checkedMs > CHECK_MS && checkIfUseful(), { passive: true });
  document.addEventListener("visibilitychange", () => document.hidden || checkIfUseful());
  addEventListener("online", checkIfUseful);
  addEventListener("storage", ({ key }) => key === choiceKey() && loadCopy().then((copy) => copy?.refresh()));

  let timer: ReturnType<typeof setTimeout> | undefined;
  onMissingFile(() => {
    clearTimeout(timer);
    timer = setTimeout(check, AFTER_FAILURE_MS);
  });
  addEventListener("error", ({ target }) => target instanceof HTMLScriptElement && reportMissingFile(), true);
}
