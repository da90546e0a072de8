import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type RouteProps } from "@/ui/client/load";
import { Actions } from "@/ui/kit/blocks";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { ForecastChart, StatesChart } from "./card-charts";
import { BarChart } from "./chart";
import { Calendar, ReviewsChart, TodayFigures, TrueRetention } from "./history-charts";
import { LessonRecall } from "./lesson-recall";
import styles from "./stats.module.css";

export const metadata: Metadata = { title: "Stats" };

export default async function StatsPage(props: RouteProps<"GET /stats">): Promise<ReactNode> {
  const stats = await load("GET /stats", props);
  const { history, states, span, isYear } = stats;
  if (history.days.length === 0 && !Object.values(states).some(Boolean)) {
    return (
      <Page>
        <PageHeading title="Stats" />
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
      </Page>
    );
  }
  return (
    <Page wide>
      <PageHeading title="Stats">
        <Actions>
          <ButtonLink href="/stats" variant={isYear ? "quiet" : "plain"} aria-current={!isYear}>
            A month
          </ButtonLink>
          <ButtonLink href="/stats?span=year" variant={isYear ? "plain" : "quiet"} aria-current={isYear}>
            A year
          </ButtonLink>
        </Actions>
      </PageHeading>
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
    </Page>
  );
}
