"use client";

import { type ReactNode, useEffect, useState } from "react";
import { plural } from "@/engine/plural";
import { cardEventsOf } from "@/engine/progress/progress";
import { type CardEvent, liveEvents, replay } from "@/engine/review/log";
import { DAY_MS, formatDuration, type Schedule } from "@/engine/review/schedule";
import { apiOrNull, OFFLINE } from "../client/api";
import { useOutbox } from "../client/use-outbox";
import { useRequest } from "../client/use-request";
import { Actions, Aside, Stack, StatusMessage, Table, TableHead } from "../kit/blocks";
import { Button } from "../kit/button";
import { Dialog } from "../kit/dialog";
import { RATING_NAMES } from "./card-controls";

const dateOf = (atMs: number, withTime = true): string =>
  new Date(atMs).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: withTime ? "short" : undefined });

const intervalOf = ({ state, intervalDays, dueMs, reviewedMs }: Schedule): string =>
  formatDuration(state === "review" ? intervalDays * DAY_MS : dueMs - reviewedMs);

function nameOf(event: CardEvent): string {
  if (event.kind === "review") return RATING_NAMES[event.rating];
  if (event.kind === "bury") return event.untilMs > 0 ? "Buried" : "Unburied";
  return {
    add: "Joined",
    import: "Imported",
    reset: "Reset",
    suspend: "Suspended",
    unsuspend: "Unsuspended",
    undo: "Undone",
  }[event.kind];
}

export function HistoryDialog({
  cardKey,
  onClose,
  onChanged,
  children,
}: {
  cardKey: string;
  onClose(): void;
  /** A reset has been undone. */
  onChanged(): void;
  children?: ReactNode;
}): ReactNode {
  const [stored, setStored] = useState<CardEvent[] | null>();
  useEffect(() => void apiOrNull("GET /api/cards/history", { query: { key: cardKey } }).then(setStored), [cardKey]);
  const recent = useOutbox()
    .changes.flatMap(cardEventsOf)
    .filter((event) => event.cardKey === cardKey);
  const log = [...new Map([...(stored ?? []), ...recent].map((event) => [event.id, event])).values()];
  const { schedule } = replay(log);
  const request = useRequest();
  const last = liveEvents(log).findLast((event) => event.kind === "reset" || "schedule" in event);
  const reset = last?.kind === "reset" && stored?.find(({ id }) => id === last.id);
  const undoReset = async (eventId: string): Promise<void> => {
    if (!(await request.send("POST /api/cards/undo", { body: { eventId, cardKey } }))) return;
    onChanged();
    onClose();
  };

  return (
    <Dialog title="History" onClose={onClose}>
      <Stack>
        <StatusMessage error={stored === null ? OFFLINE : request.error} />
        {stored && (
          <Aside>
            {schedule
              ? `Due ${dateOf(schedule.dueMs, schedule.state !== "review")}, after ${plural(schedule.reviews, "review")} and ${plural(schedule.lapses, "lapse")}. Stability ${formatDuration(schedule.stability * DAY_MS)}, difficulty ${schedule.difficulty.toFixed(1)} of 10.`
              : "This card is new. Its schedule starts at its next answer."}
          </Aside>
        )}
        {children}
        {reset && (
          <Actions>
            <Button unavailable={request.isBusy} onClick={() => undoReset(reset.id)}>
              Undo the reset
            </Button>
          </Actions>
        )}
        {stored && liveEvents(log).length > 0 && (
          <Table label="Events, the latest first">
            <TableHead names={["When", "What", "#Interval", "#Time"]} />
            <tbody>
              {liveEvents(log)
                .reverse()
                .map((event) => (
                  <tr key={event.id}>
                    <td>{event.atMs > DAY_MS ? dateOf(event.atMs) : ""}</td>
                    <td>{nameOf(event)}</td>
                    <td data-number>{"schedule" in event && intervalOf(event.schedule)}</td>
                    <td data-number>{event.kind === "review" && `${Math.round(event.durationMs / 1000)} s`}</td>
                  </tr>
                ))}
            </tbody>
          </Table>
        )}
      </Stack>
    </Dialog>
  );
}
