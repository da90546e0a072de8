import { type Entry, parseEntry } from "@/engine/progress/outbox-entry";
import { pageUserKey } from "./storage";

// Another tab may send an entry after a loading page's state was read, and delete it before that page has looked at
// localStorage. So a page asks the others what they have sent since it began to load.

type Message = { sinceMs: number } | { sent: Pick<Entry, "key" | "json">[] };

const REMEMBER_MS = 60_000;

let batches: { sentMs: number; entries: Entry[] }[] = [];

export function rememberSent(entries: Entry[]): void {
  const sentMs = Date.now();
  batches = [...batches.filter((batch) => batch.sentMs > sentMs - REMEMBER_MS), { sentMs, entries }];
}

export function shareRecentlySent(onSent: (entries: Entry[]) => void): void {
  try {
    const channel = new BroadcastChannel(pageUserKey("recently-sent"));
    const post = (message: Message): void => channel.postMessage(message);
    channel.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("sent" in data) return onSent(data.sent.map(({ key, json }) => parseEntry(key, json)));
      const entries = batches.flatMap((batch) => (batch.sentMs >= data.sinceMs ? batch.entries : []));
      if (entries.length > 0) post({ sent: entries.map(({ key, json }) => ({ key, json })) });
    };
    post({ sinceMs: performance.timeOrigin });
  } catch {
    // A browser that forbids storage may forbid the channel too. Its tabs share no entries.
  }
}
