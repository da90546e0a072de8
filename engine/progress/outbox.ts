import { stripPreviewPrefix } from "../course/preview-id";
import { isRecord, parseJson } from "../json";
import type { Change } from "./changes";
import { CHANGE_LIMITS } from "./limits";
import { type Entry, entryOf, nameOf } from "./outbox-entry";

/** Why a batch has to be retried. */
export type SyncError = { kind: "offline" | "signed-out" } | { kind: "held"; reason: string };

export interface SaveResult {
  stored: number;
  /** Saves from elsewhere that conflict with those sent. */
  otherVersions?: Change[];
  /** A site's database is only in this tab's memory. */
  isTemporary?: boolean;
}

/** `status` is undefined when offline. */
export type Reply = { result: SaveResult } | { error: string; status?: number };

/** An entry that the host would not store. It is kept, and not sent again until `retryRefused` or the next page load. */
export type RefusedEntry = Entry & { reason: string };

const MAX_BYTES_PER_CHARACTER = 4;
const OFFLINE: SyncError = { kind: "offline" };
const DAMAGED = "It was damaged in this browser's storage.";
/** One change of the batch may be to blame. */
const INVALID_STATUSES = [400, 413, 422];
const UNKNOWN_ROUTE_STATUSES = [404, 405, 410];

const isPreviewed = (change: Change): boolean =>
  change.type !== "snippet" && stripPreviewPrefix(change.type === "card" ? change.cardKey : change.courseId) !== null;

/** The changes that the host does not have yet. It is updated in place, so a change costs the same however many wait. */
export class Outbox {
  readonly unsent = new Map<string, Entry>();
  readonly refused = new Map<string, RefusedEntry>();
  error: SyncError | null = null;
  private readonly known = new Map<string, Change>();
  private listed: readonly Change[] | null = null;
  private touched: Change[] = [];
  /** The keys of a refused batch. They are sent one at a time, to find those that are to blame. */
  private readonly suspects = new Set<string>();

  /** All that a page's loaded state may lack: unsent changes, sent ones, and those from other tabs and devices. */
  get changes(): readonly Change[] {
    this.listed ??= [...this.known.values()];
    return this.listed;
  }

  /** The changes that have entered or left `changes` since the last call. */
  takeTouched(): Change[] {
    const { touched } = this;
    this.touched = [];
    return touched;
  }

  /** Adds a change made in this tab. One made in a course's preview is shown but not sent, so it has no entry. */
  addOwn(change: Change): Entry | null {
    this.setKnown(nameOf(change), change);
    if (isPreviewed(change)) return null;
    const entry = entryOf(change);
    this.enqueue(entry);
    return entry;
  }

  /** Shows a change from another tab or device, without sending it. */
  addRemote(change: Change): void {
    const name = nameOf(change);
    if (change.atMs >= (this.known.get(name)?.atMs ?? 0)) this.setKnown(name, change);
  }

  /** Takes over entries that an earlier page, another tab or a file holds, except where a later one waits here. */
  adopt(entries: Entry[]): Entry[] {
    const timeOf = (entry: Entry | undefined): number => entry?.change?.atMs ?? 0;
    const adopted = entries
      .filter((entry) => timeOf(entry) >= timeOf(this.entryAt(entry.key)))
      .sort((a, b) => timeOf(a) - timeOf(b));
    for (const entry of adopted) {
      if (entry.change) this.addRemote(entry.change);
      if (entry.change || isRecord(parseJson(entry.json))) this.enqueue(entry);
      else this.refused.set(entry.key, { ...entry, reason: DAMAGED });
    }
    return adopted;
  }

  entryAt(key: string): Entry | undefined {
    return this.unsent.get(key) ?? this.refused.get(key);
  }

  /** The oldest unsent changes that fit into one request. The first is always included, whatever its size. */
  nextBatch(): Entry[] {
    const batch: Entry[] = [];
    let room = CHANGE_LIMITS.requestBytes / MAX_BYTES_PER_CHARACTER;
    for (const entry of this.unsent.values()) {
      room -= entry.json.length;
      if (batch.length > 0 && room <= 0) break;
      batch.push(entry);
      if (batch.length === CHANGE_LIMITS.perRequest || this.suspects.has(entry.key)) break;
    }
    return batch;
  }

  /** Returns whether the host has stored the batch. If `error` is set afterwards, wait before sending again. */
  applyReply(batch: Entry[], reply: Reply): boolean {
    this.error = errorOf(reply, batch.length);
    if (this.error) return false;
    if ("error" in reply && batch.length > 1 && INVALID_STATUSES.includes(reply.status ?? 0)) {
      for (const { key } of batch) this.suspects.add(key);
      return false;
    }
    for (const entry of batch) {
      this.suspects.delete(entry.key);
      // An entry that was replaced during the request still has to be sent.
      if (this.unsent.get(entry.key)?.json !== entry.json) continue;
      this.unsent.delete(entry.key);
      if ("error" in reply) this.refused.set(entry.key, { ...entry, reason: reply.error });
    }
    if ("error" in reply) return false;
    for (const change of reply.result.otherVersions ?? []) this.addRemote(change);
    return true;
  }

  retryRefused(): void {
    this.adopt([...this.refused.values()].map(({ key, json, change }) => ({ key, json, change })));
  }

  /** Forgets a refused entry, and stops showing it. */
  discard(key: string): void {
    const change = this.refused.get(key)?.change;
    this.refused.delete(key);
    if (change && this.known.get(nameOf(change)) === change) this.setKnown(nameOf(change), null);
  }

  private enqueue(entry: Entry): void {
    this.refused.delete(entry.key);
    this.unsent.set(entry.key, entry);
  }

  private setKnown(name: string, change: Change | null): void {
    const replaced = this.known.get(name);
    if (replaced) this.touched.push(replaced);
    if (change) {
      this.touched.push(change);
      this.known.set(name, change);
    } else this.known.delete(name);
    this.listed = null;
  }
}

/** Null if the host has decided, by storing the batch or by refusing it. */
function errorOf(reply: Reply, sentCount: number): SyncError | null {
  // A captive portal may answer 200 too, so only the host's count proves that the changes are stored.
  if ("result" in reply) return reply.result?.stored === sentCount ? null : OFFLINE;
  if (reply.status === undefined) return OFFLINE;
  if (INVALID_STATUSES.includes(reply.status) || UNKNOWN_ROUTE_STATUSES.includes(reply.status)) return null;
  return reply.status === 401 ? { kind: "signed-out" } : { kind: "held", reason: reply.error };
}
