import { FileStore } from "@/engine/offline/file-store";
import { SERVICE_WORKER_FILE } from "@/engine/offline/inventory";
import { pageConfig, withBase } from "../client/config";

export const fileStore = (): FileStore => new FileStore(location.origin, pageConfig().base);

/** Why this browser cannot keep a copy, or "". */
export async function whyUnavailable(): Promise<string> {
  if (!isSecureContext)
    return "Browsers keep pages offline only over HTTPS or on localhost, and this page came over plain HTTP.";
  try {
    await Promise.all([navigator.serviceWorker.getRegistration(), navigator.locks.query(), fileStore().exists()]);
    return "";
  } catch {
    return "This browser does not let pages be kept here, as in a private window or with site data blocked. Use an ordinary window.";
  }
}

/** The worker of a site further up the path may control this page too, and is not ours. */
export async function ownWorker(): Promise<ServiceWorkerRegistration | null> {
  const registration = await navigator.serviceWorker.getRegistration(pageConfig().base);
  return registration?.scope === fileStore().urlOf({ url: "" }) ? registration : null;
}

/** Resolves once the worker is active. */
export async function installWorker(): Promise<void> {
  const { base, site } = pageConfig();
  const registration = await navigator.serviceWorker.register(withBase(SERVICE_WORKER_FILE) + (site ? "?site" : ""), {
    scope: base,
  });
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (worker && worker.state !== "activated" && worker.state !== "redundant")
    await new Promise((changed) => worker.addEventListener("statechange", changed, { once: true }));
}

const tabPrefix = (): string => `${fileStore().name} tab `;
let isTabRegistered = false;

/** Holds a lock for as long as this tab lives, so that the files of its version are kept. */
export function registerTab(): void {
  if (isTabRegistered) return;
  isTabRegistered = true;
  void navigator.locks.request(tabPrefix() + performance.timeOrigin, { mode: "shared" }, () => new Promise(() => {}));
}

/** When each open tab was loaded. */
export async function tabLoadTimes(): Promise<number[]> {
  const { held = [] } = await navigator.locks.query();
  const others = held.flatMap(({ name }) => (name?.startsWith(tabPrefix()) ? name.slice(tabPrefix().length) : []));
  return [performance.timeOrigin, ...others.map(Number)];
}
