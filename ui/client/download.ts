import { OFFLINE } from "./fetch-json";

const KEPT_MS = 60_000;

/** Saves what the address gives as a file. Unlike a link, it can tell why there is none: it gives the error, or "". */
export async function download(address: string): Promise<string> {
  try {
    const response = await fetch(address);
    if (!response.ok) return (await response.json()).error;
    const [, name = "download"] = /UTF-8''(.+)$/.exec(response.headers.get("content-disposition") ?? "") ?? [];
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: decodeURIComponent(name) }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
    return "";
  } catch {
    return OFFLINE;
  }
}
