import { Connection } from "@/engine/offline/connection";
import { FileStore } from "@/engine/offline/file-store";
import { BUILD_HEADER, BYPASS_HEADER, isVersioned } from "@/engine/offline/inventory";
import { Lookup } from "./lookup";
import { offlinePage, withRange } from "./responses";

// Serves the files that a page has stored (ui/offline). It downloads nothing, and holds nothing of one version, so a
// new worker can take over at once.

/** TypeScript's types for workers cannot be used beside those for the DOM. */
interface WorkerEvent {
  request: Request;
  preloadResponse?: Promise<Response | undefined>;
  respondWith(response: Promise<Response>): void;
  waitUntil(work: Promise<unknown>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

/** The page answers the rest of the server's API from its own records. */
const API_FILES = /^\/api\/(media$|courses\/[^/]+\/(pictures|projects)\/)/;

const isSite = location.search === "?site";
const base = new URL(self.registration.scope).pathname;
const store = new FileStore(location.origin, base);
const connection = new Connection(location.origin);

/** Undefined while it is being read, and null without a copy. */
let lookup: Lookup | null | undefined;
let reading = readLookup();

function readLookup(): Promise<Lookup | null> {
  lookup = undefined;
  const read: Promise<Lookup | null> = store
    .versions()
    .then((versions) => versions && new Lookup(versions, base, isSite))
    .catch(() => null)
    .then((found) => {
      if (reading === read) lookup = found;
      return found;
    });
  return read;
}

async function fromCopy(request: Request): Promise<Response | undefined> {
  // A page that was just told of a new version must get it, even if the channel's message is late.
  if (request.mode === "navigate") reading = readLookup();
  const found = (await reading)?.find(new URL(request.url), request.headers.has("rsc"));
  if (!found) return undefined;
  if ("redirect" in found) return Response.redirect(location.origin + found.redirect);
  const stored = await store.match(found.file).catch(() => undefined);
  return stored && withRange(request, stored);
}

const copyFirst = async (request: Request): Promise<Response> => (await fromCopy(request)) ?? fetch(request);

async function networkFirst(event: WorkerEvent): Promise<Response> {
  const { request } = event;
  const isPage = request.mode === "navigate";
  const sent = Promise.resolve(event.preloadResponse).then((preloaded) => preloaded ?? fetch(request));
  if (isPage) event.waitUntil(sent.then(uninstallIfForeign, () => {}));
  const response = (await connection.responseTo(sent)) ?? (await fromCopy(request));
  if (response) return response;
  if (!(await reading)) return sent;
  // Next's router answers an error by loading the page whole.
  return isPage ? offlinePage() : Response.error();
}

/** A redirect's headers cannot be read, so the health check decides. */
async function uninstallIfForeign({ headers }: Response): Promise<void> {
  if (headers.has(BUILD_HEADER) || (await connection.check()) !== "foreign") return;
  await Promise.all([store.delete(), caches.delete("ruby"), self.registration.unregister()]);
  reading = readLookup();
}

new BroadcastChannel(store.name).onmessage = ({ data }) => {
  if (data === "changed") reading = readLookup();
};

self.addEventListener("install", (event) => event.waitUntil(self.skipWaiting()));

self.addEventListener("activate", (event) => {
  const { navigationPreload } = self.registration;
  event.waitUntil(Promise.allSettled([self.clients.claim(), navigationPreload?.[isSite ? "disable" : "enable"]()]));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = new URL(request.url);
  if (request.method !== "GET" || url.origin !== location.origin || request.headers.has(BYPASS_HEADER)) return;
  if (!isSite && request.mode === "navigate") return event.respondWith(networkFirst(event));
  if (!isSite && url.pathname.startsWith("/api/") && !API_FILES.test(url.pathname)) return;
  const isPayload = request.headers.has("rsc");
  if (lookup === null || (lookup && !isPayload && !lookup.find(url))) return;
  event.respondWith(isSite || isVersioned(url.pathname.slice(1)) ? copyFirst(request) : networkFirst(event));
});
