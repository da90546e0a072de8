"use client";

import { type ReactNode, useEffect, useState } from "react";
import { plural } from "@/engine/plural";
import { cardEventsOf } from "@/engine/progress/progress";
import { type CardEvent, liveEvents, replay } from "@/engine/review/log";
import { DAY_MS, formatDuration, intervalMsOf } from "@/engine/review/schedule";
import { apiOrNull, OFFLINE } from "../client/api";
import { useOutbox } from "../client/use-outbox";
import { useRequest } from "../client/use-request";
import { Actions, Aside, Stack, StatusMessage, Table, TableHead } from "../kit/blocks";
import { Button } from "../kit/button";
import { Dialog } from "../kit/dialog";
import { RATING_NAMES } from "./card-controls";

const formatDate = (atMs: number, withTime = true): string =>
  new Date(atMs).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: withTime ? "short" : undefined });

const EVENT_LABELS = {
  add: "Joined",
  import: "Imported",
  reset: "Reset",
  suspend: "Suspended",
  unsuspend: "Unsuspended",
  undo: "Undone",
};

function labelOf(event: CardEvent): string {
  if (event.kind === "review") return RATING_NAMES[event.rating];
  if (event.kind === "bury") return event.untilMs > 0 ? "Buried" : "Unburied";
  return EVENT_LABELS[event.kind];
}

interface Props {
  cardKey: string;
  onClose(): void;
  /** Called after a reset is undone. */
  onChanged(): void;
  children?: ReactNode;
}

export function HistoryDialog({ cardKey, onClose, onChanged, children }: Props): ReactNode {
  const [stored, setStored] = useState<CardEvent[] | null>();
  useEffect(() => void apiOrNull("GET /api/cards/history", { query: { key: cardKey } }).then(setStored), [cardKey]);
  const recent = useOutbox()
    .changes.flatMap(cardEventsOf)
    .filter((event) => event.cardKey === cardKey);
  const log = [...new Map([...(stored ?? []), ...recent].map((event) => [event.id, event])).values()];
  const { schedule } = replay(log);
  const request = useRequest();
  const events = liveEvents(log).reverse();
  const last = events.find((event) => event.kind === "reset" || "schedule" in event);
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
              ? `Due ${formatDate(schedule.dueMs, schedule.state !== "review")}, after ${plural(schedule.reviews, "review")} and ${plural(schedule.lapses, "lapse")}. Stability ${formatDuration(schedule.stability * DAY_MS)}, difficulty ${schedule.difficulty.toFixed(1)} of 10.`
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
        {stored && events.length > 0 && (
          <Table label="Events, the latest first">
            <TableHead names={["When", "What", "#Interval", "#Time"]} />
            <tbody>
              {events.map((event) => (
                <tr key={event.id}>
                  <td>{event.atMs > DAY_MS ? formatDate(event.atMs) : ""}</td>
                  <td>{labelOf(event)}</td>
                  <td data-number>{"schedule" in event && formatDuration(intervalMsOf(event.schedule))}</td>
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
