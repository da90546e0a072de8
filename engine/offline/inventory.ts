/** One file of the offline copy. */
export interface OfflineFile {
  /** Escaped, and relative to the base. */
  url: string;
  /** Changes whenever the content does. Empty if the URL does. */
  stamp: string;
  /** On the server, an estimate for what is rendered on demand. */
  bytes: number;
  sha256?: string;
  /** Replaces the host's Content-Type. */
  type?: string;
}

/** Every file of one version: of a site, or of the server's build. */
export interface Inventory {
  version: string;
  /** Tells the newer of two versions of a site. */
  writtenMs: number;
  files: OfflineFile[];
}

export type SiteVersion = Pick<Inventory, "version" | "writtenMs">;

export const SERVICE_WORKER_FILE = "service-worker.js";
export const APP_MANIFEST_FILE = "manifest.webmanifest";
export const APPLE_ICON_FILE = "icons/apple-touch.png";
export const SITE_INVENTORY_FILE = "offline.json";
export const SITE_VERSION_FILE = "version.json";

/** On every response of the server. It names the build, and tells Eigenclass from another app on its port. */
export const BUILD_HEADER = "x-eigenclass-build";
/** On a request that the service worker must leave to the network. */
export const BYPASS_HEADER = "x-eigenclass-download";
/** Ends the URL of a page's payload on the server. */
export const PAYLOAD_QUERY = "?_rsc";

/** A host's cache may still serve an earlier version, which must not count as news. */
export const isNewer = (found: SiteVersion, known: SiteVersion): boolean =>
  found.version !== known.version && found.writtenMs > known.writtenMs;

export const totalBytes = (files: OfflineFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);

/** Its name changes with its content, so a tab of an earlier version may still ask for it. */
export const isVersioned = (url: string): boolean => /^(_next|ruby|host)\/|(^|\/)payload-\w+\.txt$/.test(url);
