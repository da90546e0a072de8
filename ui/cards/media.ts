import { useEffect, useState } from "react";
import { isStoredMedia } from "@/engine/decks/faces/stored-media";
import { LruCache } from "@/engine/lru-cache";
import { pageConfig } from "../client/config";
import { transport } from "../client/transport";

// A card's pictures and sounds. A site has no URL for them, and a server may stop, so they are kept here as blobs.

const CACHE_BYTES = 200_000_000;
/** Less than the cache holds, so that a round's last files do not evict its first. */
const PRELOAD_BYTES = CACHE_BYTES / 2;
const PRELOAD_REQUESTS = 3;

const blobs = new LruCache<Blob>(CACHE_BYTES);

async function fetchBlob(src: string): Promise<Blob | null> {
  const response = await transport(src).catch(() => null);
  const blob = response?.ok ? await response.blob().catch(() => null) : null;
  if (blob) blobs.set(src, blob, blob.size);
  return blob;
}

/** Returns a function that stops it. */
export function preloadMedia(sources: string[]): () => void {
  const queue = [...new Set(sources)].reverse();
  let bytes = 0;
  const work = async (): Promise<void> => {
    for (let src = queue.pop(); src && bytes < PRELOAD_BYTES; src = queue.pop()) {
      const blob = await fetchBlob(src);
      bytes += blob?.size ?? 0;
    }
  };
  for (let count = 0; count < PRELOAD_REQUESTS; count++) void work();
  return () => void queue.splice(0);
}

/** An SVG that is opened by itself can run script, and a blob's URL would give it the page's origin. */
async function urlOf(blob: Blob): Promise<string> {
  if (!blob.type.includes("svg")) return URL.createObjectURL(blob);
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  await new Promise((resolve) => reader.addEventListener("loadend", resolve));
  return String(reader.result);
}

/** The URL to show a file from. Undefined while it is being read. */
export function useMediaUrl(src: string): string | undefined {
  const [isDirect] = useState(() => !isStoredMedia(src) || (!pageConfig().site && !blobs.get(src)));
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (isDirect) return;
    const made = Promise.resolve(blobs.get(src) ?? fetchBlob(src)).then((blob) => (blob ? urlOf(blob) : src));
    void made.then(setUrl);
    return () => void made.then(URL.revokeObjectURL);
  }, [src, isDirect]);
  return isDirect ? src : url;
}
