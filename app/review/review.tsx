"use client";

import type { ReactNode } from "react";
import { useQuery } from "@/ui/client/navigation";
import { useData } from "@/ui/client/use-data";
import { WhenLoaded } from "@/ui/kit/loading";
import { useOfflineRound } from "@/ui/lesson/use-offline-round";
import { Practice } from "./practice";
import styles from "./review.module.css";
import { Round } from "./round";

export function Review(): ReactNode {
  const loaded = useData("GET /api/review", { query: useQuery() });
  useOfflineRound(loaded.data?.cards);
  return (
    <>
      {!loaded.data && (
        <header className={styles.header}>
          <h1>Review</h1>
        </header>
      )}
      <WhenLoaded {...loaded}>
        {({ nowMs, ...round }) =>
          round.query.practise ? <Practice key={nowMs} {...round} /> : <Round key={nowMs} {...round} />
        }
      </WhenLoaded>
    </>
  );
}
