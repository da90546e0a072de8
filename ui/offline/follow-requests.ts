import { isRecord, parseJson } from "@/engine/json";
import { Connection } from "@/engine/offline/connection";
import { BUILD_HEADER } from "@/engine/offline/inventory";
import type { Change } from "@/engine/progress/changes";
import { outboxState } from "../client/outbox";
import type { TransportInit } from "../client/transport";
import { refresh, turnOff } from "./copy";
import { OfflineState } from "./offline-state";
import { addToJournal, readJournal, readSnapshot } from "./records";
import { replyTo } from "./replies";
import { fileStore } from "./store";
import type { LessonAnswers } from "./study-replies";

// With Keep offline on, every request to the server's API passes here after it has been sent.

/** The operations that change what a snapshot holds, other than by the outbox. */
const EDITS = /^\/api\/(notes|cards|cards\/undo|decks|settings|join|account)$/;
/** A snapshot costs the server more than an edit does, so a run of edits shares one. */
const REFRESH_MS = { first: 1000, next: 30_000 };

const connection = new Connection(location.origin);
let timer: ReturnType<typeof setTimeout> | undefined;
let refreshedMs = Number.NEGATIVE_INFINITY;

/** With a gap in the journal the copy would ask answered cards again, so it is given up until the next snapshot. */
const recordSent = (changes: Change[], edits?: number): Promise<unknown> =>
  addToJournal(changes, edits).catch(() =>
    fileStore()
      .forget("snapshot")
      .catch(() => {}),
  );

function refreshNow(): void {
  clearTimeout(timer);
  timer = undefined;
  refreshedMs = performance.now();
  void refresh();
}

// The learner may be about to leave the network.
document.addEventListener("visibilitychange", () => document.hidden && timer && refreshNow());

export async function afterEdit(): Promise<void> {
  await recordSent([], 1);
  timer ??= setTimeout(refreshNow, Math.max(REFRESH_MS.first, refreshedMs + REFRESH_MS.next - performance.now()));
}

async function fromCopy(url: URL): Promise<Response | null> {
  // In this order, a change that moves on meanwhile is found twice, and never missed.
  const unsent = outboxState().changes;
  const { changes } = await readJournal();
  const snapshot = await readSnapshot();
  const files = (await fileStore().versions())?.current.files;
  if (!snapshot || !files) return null;

  const read = new Map<string | undefined, Promise<LessonAnswers | null>>();
  const readAnswers = (courseId: string, lessonId: string): Promise<LessonAnswers | null> => {
    const lesson = snapshot.courses.find(({ id }) => id === courseId)?.lessons.find(({ id }) => id === lessonId);
    const file = files.find((one) => one.url === lesson?.answersUrl);
    const answers =
      read.get(file?.url) ?? Promise.resolve(file && fileStore().match(file)).then((found) => found?.json() ?? null);
    read.set(file?.url, answers);
    return answers;
  };
  const reply = await replyTo(url, new OfflineState(snapshot, [...changes, ...unsent], Date.now()), readAnswers);
  return reply && Response.json(reply);
}

/** Rejects, as `fetch` does, if the server is offline and the copy has no answer. */
export async function follow(path: string, init: TransportInit, sent: Promise<Response>): Promise<Response> {
  const url = new URL(path, location.origin);
  const isRead = (init.method ?? "GET") === "GET";
  // The service worker has the media.
  if (url.pathname === "/api/media") return sent;
  const isInCopy = isRead || url.pathname.endsWith("/solution");
  // Only what is safe to repeat may be given up while it is under way.
  const isRepeatable = isInCopy || /^\/api\/changes$|\/verdict$/.test(url.pathname);
  const response = await (isRepeatable ? connection.responseTo(sent) : sent);
  if (!response) return (isInCopy && (await fromCopy(url))) || Promise.reject(new TypeError("The server is offline."));
  if (isRead || !response.headers.has(BUILD_HEADER)) return response;

  const parsed = typeof init.body === "string" && parseJson(init.body);
  const body = isRecord(parsed) ? parsed : {};
  const isAccount = url.pathname === "/api/account";
  if (isAccount && body.kind === "sign-out" && response.status === 401) await turnOff();
  if (!response.ok) return response;
  // The outbox deletes its entries once it has this response.
  if (url.pathname === "/api/changes") await recordSent((body.changes ?? body.exactChanges) as Change[]);
  else if (isAccount && (body.kind === "sign-out" || body.kind === "delete")) await turnOff();
  else if (EDITS.test(url.pathname)) await afterEdit();
  return response;
}
