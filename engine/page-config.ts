import type { ImageManifest } from "./ruby/hosts/protocol";

/** What a page knows of its host. It is the same for every user, and is written into the page's HTML. */
export interface PageConfig {
  /** The path that the pages are served under, with a slash at both ends. */
  base: string;
  isClassroom: boolean;
  ruby: ImageManifest;
  /** Names the server's build. A site has its version instead. */
  build?: string;
  /** Null on the server. */
  site: SiteConfig | null;
}

/** Paths are relative to the base. */
export interface SiteConfig {
  /** A hash of everything in the site. */
  version: string;
  /** When it was written, which tells the newer of two versions. */
  writtenMs: number;
  /** The module that exports `openBrowserHost`. */
  hostScript: string;
  /** The packed courses. */
  courses: string;
}

export interface HostRequest {
  method?: string;
  body?: string | Blob;
  signal?: AbortSignal;
}

/** A site's stand-in for the server. It answers the API's URLs, which have no base, as the server would. */
export interface BrowserHost {
  fetch(url: string, init?: HostRequest): Promise<Response>;
}

export type OpenBrowserHost = (config: { base: string } & SiteConfig) => BrowserHost;

/** The file beside each page that Next's router loads in place of its HTML. */
export const payloadFile = ({ version }: SiteConfig): string => `payload-${version}.txt`;
