"use client";

import type { ReactNode } from "react";
import type { ResultOf } from "@/operations/types";
import { useQuery } from "@/ui/client/navigation";
import { useData } from "@/ui/client/use-data";
import { Actions } from "@/ui/kit/blocks";
import { ButtonLink } from "@/ui/kit/link";
import { WhenLoaded } from "@/ui/kit/loading";
import { Notice } from "@/ui/kit/notice";
import { PageHeading } from "@/ui/kit/page-frame";
import { ForecastChart, StatesChart } from "./card-charts";
import { BarChart } from "./chart";
import { Calendar, ReviewsChart, TodayFigures, TrueRetention } from "./history-charts";
import { LessonRecall } from "./lesson-recall";
import styles from "./stats.module.css";

type Figures = ResultOf<"GET /api/stats">;

const isEmpty = ({ history, states }: Figures): boolean =>
  history.days.length === 0 && !Object.values(states).some(Boolean);

export function Stats(): ReactNode {
  const loaded = useData("GET /api/stats", { query: useQuery() }, { isOverview: true });
  const isYear = loaded.data?.isYear ?? false;
  return (
    <>
      <PageHeading title="Stats">
        {loaded.data && !isEmpty(loaded.data) && (
          <Actions>
            <ButtonLink href="/stats" variant={isYear ? "quiet" : "plain"} aria-current={!isYear}>
              A month
            </ButtonLink>
            <ButtonLink href="/stats?span=year" variant={isYear ? "plain" : "quiet"} aria-current={isYear}>
              A year
            </ButtonLink>
          </Actions>
        )}
      </PageHeading>
      <WhenLoaded {...loaded}>{(stats) => <Charts {...stats} />}</WhenLoaded>
    </>
  );
}

function Charts(stats: Figures): ReactNode {
  const { history, states, span } = stats;
  if (isEmpty(stats)) {
    return (
      <Notice
        title="Nothing to count yet"
        actions={
          <ButtonLink variant="primary" href="/decks">
            Choose a deck
          </ButtonLink>
        }
      >
        Answer a few cards, and this page shows what you have learned and what is coming.
      </Notice>
    );
  }
  return (
    <div className={styles.grid}>
      <TodayFigures {...history} />
      <StatesChart states={states} />
      <ForecastChart due={stats.forecast} today={history.today} length={span.length} />
      <ReviewsChart {...history} {...span} />
      <Calendar {...history} />
      <TrueRetention {...history} desired={stats.retention} />
      <BarChart title="Intervals" summary="How long cards in review wait between answers." bars={stats.intervals} />
      <BarChart
        title="Stability"
        summary="How long it takes for your chance of recalling a card to fall to 90%."
        bars={stats.stability}
      />
      <BarChart
        title="Difficulty"
        summary="From 1 to 10. A difficult card's intervals grow slowly."
        bars={stats.difficulty}
      />
      <LessonRecall {...stats.recall} />
    </div>
  );
}
