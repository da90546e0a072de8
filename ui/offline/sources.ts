import { WrongFileError } from "@/engine/offline/download";
import { fetchFresh } from "@/engine/offline/fetch-fresh";
import { type Inventory, isNewer, SITE_INVENTORY_FILE } from "@/engine/offline/inventory";
import type { SiteConfig } from "@/engine/page-config";
import { tallyBetween } from "@/engine/review/statistics";
import { answersIn } from "@/engine/review/tally";
import type { ResultOf } from "@/operations/types";
import { api, type Reply } from "../client/api";
import { pageConfig, withBase } from "../client/config";
import { pageUserHeaders } from "../client/storage";
import { OfflineState } from "./offline-state";
import { type Journal, readJournal, readSnapshot, replaceSnapshot, type StoredSnapshot } from "./records";
import { fileStore } from "./store";

// What each host says that the copy should hold.

/** Its message is the server's own, and is fit to show. */
export class RefusedError extends Error {}

/** Drafts, comments and reading positions from other devices arrive within this time. */
const MAX_SNAPSHOT_AGE_MS = 3_600_000;

const asUser = () => ({ headers: pageUserHeaders() });

function resultOf<Result>(reply: Reply<Result>): Result {
  if ("result" in reply) return reply.result;
  throw reply.status === undefined ? new Error(reply.error) : new RefusedError(reply.error);
}

async function siteInventory(site: SiteConfig): Promise<Inventory> {
  const found = await fetchFresh<Inventory>(withBase(SITE_INVENTORY_FILE));
  if (!found?.files) throw new Error("The site's inventory could not be fetched.");
  const { current } = (await fileStore().versions()) ?? {};
  // A site that was written again with the same content has the same version, but other pages.
  const isEnough = current && !isNewer(found, current) && (await fileStore().missing(current.files)).length === 0;
  if (isEnough) return current;
  if (isNewer(current ?? site, found)) throw new WrongFileError(withBase(SITE_INVENTORY_FILE));
  return found;
}

/** The counts differ from the server's if the learner has worked on another device. */
function isBehind(snapshot: StoredSnapshot, journal: Journal, server: ResultOf<"GET /api/offline">): boolean {
  if (journal.edits > 0 || snapshot.stamp !== server.stamp || snapshot.build !== server.inventory.version) return true;
  if (Math.abs(Date.now() - snapshot.madeMs) > MAX_SNAPSHOT_AGE_MS) return true;
  const state = new OfflineState(snapshot, journal.changes, Date.now());
  return (
    server.solved !== snapshot.courses.flatMap(({ id }) => state.passed(id)).length ||
    server.days.some((tally) => answersIn(tally) !== answersIn(tallyBetween(state.days, tally.day, tally.day)))
  );
}

async function serverInventory(beforeStoring: () => Promise<void>): Promise<Inventory> {
  const server = resultOf(await api("GET /api/offline", {}, asUser()));
  await beforeStoring();
  const journal = await readJournal();
  let snapshot = await readSnapshot();
  const { inventory } = server;
  if (!snapshot || isBehind(snapshot, journal, server)) {
    const fresh = resultOf(await api("GET /api/offline/snapshot", {}, asUser()));
    snapshot = { ...fresh, madeMs: Date.now(), build: inventory.version };
    await replaceSnapshot(snapshot, journal);
  }
  return { ...inventory, files: [...inventory.files, ...snapshot.own.media] };
}

/** On the server it also renews the snapshot, if that is behind. `prepare` runs once the host has answered. */
export async function wantedFiles(prepare: () => Promise<void>): Promise<Inventory> {
  const { site } = pageConfig();
  if (!site) return serverInventory(prepare);
  const inventory = await siteInventory(site);
  await prepare();
  return inventory;
}

/** Without the learner's own cards and their media. */
export async function filesToKeep(): Promise<Inventory> {
  const { site } = pageConfig();
  return site ? siteInventory(site) : resultOf(await api("GET /api/offline", {}, asUser())).inventory;
}
