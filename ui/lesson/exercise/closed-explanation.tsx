"use client";

import { type ReactNode, use, useEffect, useState } from "react";
import { reloadData } from "@/ui/client/use-data";
import { useOutbox } from "@/ui/client/use-outbox";
import { DrillContext } from "./use-exercise";

/** The server usually has its verdict after the first delay. An answer that runs slowly needs the last. */
const POLL_DELAYS_MS = [700, 2000, 6000, 15_000];

/** A placeholder for an explanation that the server withholds until it has graded the answer as a pass. */
export function ClosedExplanation({ until }: { until: string }): ReactNode {
  const isDrill = use(DrillContext) !== null;
  const isSent = useOutbox().unsent === 0;
  const [refreshes, setRefreshes] = useState(0);
  useEffect(() => {
    const delayMs = POLL_DELAYS_MS[refreshes];
    if (isDrill || !isSent || delayMs === undefined) return;
    const timer = setTimeout(() => {
      reloadData();
      setRefreshes(refreshes + 1);
    }, delayMs);
    return () => clearTimeout(timer);
  }, [isDrill, isSent, refreshes]);
  return (
    <p>
      It opens on {until}, or once {isDrill ? "you have passed this in its lesson" : "the server has confirmed a pass"}.
    </p>
  );
}
