"use client";

import { type ReactNode, useEffect, useState, useSyncExternalStore } from "react";
import { formatSize } from "@/engine/format-size";
import { totalBytes } from "@/engine/offline/inventory";
import { OFFLINE_LIMITS } from "@/engine/offline/limits";
import { DAY_MS } from "@/engine/review/schedule";
import { pageConfig } from "@/ui/client/config";
import { Actions, Aside, Badge, Section, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Meter } from "@/ui/kit/meter";
import { isKeptOffline } from "@/ui/offline/choice";
import { type CopyState, copyState, NO_COPY, refresh, subscribeToCopy, turnOff, turnOn } from "@/ui/offline/copy";
import { filesToKeep, RefusedError } from "@/ui/offline/sources";
import { whyUnavailable } from "@/ui/offline/store";

const LIMITS = `${OFFLINE_LIMITS.cards.toLocaleString("en")} of your own cards and ${formatSize(OFFLINE_LIMITS.mediaBytes)} of their media`;
const SITE_LEAD =
  "Store the whole site in this browser, so that every lesson, Ruby and your cards work with no connection.";
const SERVER_LEAD = `Store the lessons, Ruby and the next week's cards in this browser, with up to ${LIMITS}. What you do without the server is sent to it later.`;

function statusOf({ isOn, isWorking, ready, progress }: CopyState): ReactNode {
  if (!isOn) return null;
  if (ready) return <Badge tone="good">Ready offline</Badge>;
  if (isWorking) return <Badge tone="info">{progress ? "Downloading" : "Checking"}</Badge>;
  return <Badge tone="caution">Not complete</Badge>;
}

function describe({ bytes, cards }: NonNullable<CopyState["ready"]>): string {
  if (!cards) return `${formatSize(bytes)} is stored. A new version of the site is downloaded by itself.`;
  const lastDay = new Date(cards.madeMs + OFFLINE_LIMITS.days * DAY_MS);
  const until = lastDay.toLocaleDateString("en", { weekday: "long", month: "long", day: "numeric" });
  return cards.isTruncated
    ? `About ${formatSize(bytes)} is stored. The cards until ${until} do not all fit, so it has those that are due first.`
    : `About ${formatSize(bytes)} is stored, with your cards until ${until}. It is renewed whenever you are online here.`;
}

export function KeepOffline(): ReactNode {
  const { site } = pageConfig();
  const state = useSyncExternalStore(subscribeToCopy, copyState, () => NO_COPY);
  const { isOn, isWorking, ready, progress, problem } = state;
  const [unavailable, setUnavailable] = useState("");
  const [bytes, setBytes] = useState<number | null>(null);
  useEffect(() => {
    const look = async (): Promise<void> => {
      const reason = await whyUnavailable();
      if (reason) return setUnavailable(reason);
      if (isKeptOffline()) void refresh();
      setBytes(totalBytes((await filesToKeep()).files));
    };
    look().catch(
      (error: unknown) => error instanceof RefusedError && !isKeptOffline() && setUnavailable(error.message),
    );
  }, []);
  const size = bytes && `It takes about ${formatSize(bytes)}${site ? "" : ", and more with cards of your own"}.`;
  const error = isWorking || (ready && problem?.kind === "interrupted") ? "" : problem?.message;

  return (
    <Section id="offline" title="Offline" lead={site ? SITE_LEAD : SERVER_LEAD}>
      <Actions>
        <Button unavailable={unavailable !== ""} onClick={isOn ? turnOff : turnOn}>
          {isOn ? "Remove the offline copy" : "Keep offline"}
        </Button>
        {isOn && error && <Button onClick={refresh}>Try again</Button>}
        <span role="status">{statusOf(state)}</span>
        {!isOn && <Aside>{unavailable || size}</Aside>}
      </Actions>
      {isOn && progress && (
        <Actions>
          <Meter label="Offline copy" value={progress.storedBytes} max={progress.totalBytes} />
          <Aside>
            {ready && "Updating: "}
            {formatSize(progress.storedBytes)} of {formatSize(progress.totalBytes)}
          </Aside>
        </Actions>
      )}
      {isOn && ready && !progress && <Aside>{describe(ready)}</Aside>}
      <StatusMessage error={error} />
    </Section>
  );
}
