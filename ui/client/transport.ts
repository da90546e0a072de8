import type { BrowserHost, HostRequest, OpenBrowserHost, SiteConfig } from "@/engine/page-config";
import { pageConfig, withBase } from "./config";
import { waitToLoadDatabase } from "./first-download";
import { reportMissingFile } from "./missing-files";

export type TransportInit = RequestInit & HostRequest;

/** Sees what is sent to the server, and may answer in its place. */
interface ServerWatcher {
  follow(url: string, init: TransportInit, sent: Promise<Response>): Promise<Response>;
  afterJob(): void;
}

let watcher: ServerWatcher | undefined;
let host: Promise<BrowserHost> | undefined;

export function watchServer(given: ServerWatcher): void {
  watcher = given;
}

/** A plain file of either host. */
export const fetchFile = (url: string): Promise<Response> => fetch(url);

async function openHost(site: SiteConfig): Promise<BrowserHost> {
  const script: { openBrowserHost: OpenBrowserHost } = await import(
    /* turbopackIgnore: true */ withBase(site.hostScript)
  );
  return script.openBrowserHost({ ...site, base: pageConfig().base });
}

/** Sends a request to whichever host runs the operations: the server, or a site's Worker. */
export async function transport(url: string, init: TransportInit = {}): Promise<Response> {
  const { site } = pageConfig();
  if (!site) return watcher ? watcher.follow(url, init, fetch(url, init)) : fetch(url, init);
  await waitToLoadDatabase(url);
  host ??= openHost(site).catch((error: unknown) => {
    host = undefined;
    throw error;
  });
  return host
    .then((opened) => opened.fetch(url, init))
    .catch((error: unknown) => {
      if (!init.signal?.aborted) reportMissingFile();
      throw error;
    });
}

interface StreamListener {
  onSent(fraction: number): void;
  /** All of the reply that has arrived so far. */
  onText(text: string): void;
}

/** Posts a file, and follows the reply as it arrives. Rejects if the connection fails or `signal` aborts. */
export async function postAndFollow(
  url: string,
  file: Blob | undefined,
  signal: AbortSignal,
  listener: StreamListener,
): Promise<void> {
  if (!pageConfig().site) return postToServer(url, file, signal, listener).then(() => watcher?.afterJob());
  const { body } = await transport(url, { method: "POST", body: file, signal });
  const reader = body?.pipeThrough(new TextDecoderStream(), { signal }).getReader();
  let text = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    text += chunk.value;
    listener.onText(text);
  }
}

/** Uses XMLHttpRequest, since `fetch` does not report upload progress. */
function postToServer(
  url: string,
  file: Blob | undefined,
  signal: AbortSignal,
  { onSent, onText }: StreamListener,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    signal.addEventListener("abort", () => request.abort());
    request.upload.onprogress = ({ loaded, total }) => onSent(loaded / Math.max(total, 1));
    request.onprogress = () => onText(request.responseText);
    request.onload = () => resolve(onText(request.responseText));
    request.onerror = request.onabort = reject;
    request.open("POST", url);
    request.send(file ?? "");
  });
}
