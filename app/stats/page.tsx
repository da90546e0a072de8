import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Actions } from "@/ui/kit/blocks";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { openBackend, openClock, type QueryProps } from "../backend";
import { DifficultyChart, ForecastChart, SpanChart, StatesChart } from "./card-charts";
import { Calendar, ReviewsChart, TodayFigures, TrueRetention } from "./history-charts";
import { LessonRecall } from "./lesson-recall";
import styles from "./stats.module.css";

export const metadata: Metadata = { title: "Stats" };

export default async function StatsPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const [{ learner, courses }, clock] = await Promise.all([openBackend(), openClock()]);
  const { statistics } = learner;
  const [days, states] = [await learner.schedules.days(), await statistics.states()];
  const isYear = (await searchParams).span === "year";
  const span = isYear ? { count: 52, length: 7 } : { count: 30, length: 1 };
  const history = { days, today: clock.today.day };

  if (days.length === 0 && !Object.values(states).some(Boolean)) {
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
        <ForecastChart statistics={statistics} today={clock.today} {...span} />
        <ReviewsChart {...history} {...span} />
        <Calendar {...history} />
        <TrueRetention {...history} desired={clock.settings.retention} />
        <SpanChart statistics={statistics} of="intervalDays" />
        <SpanChart statistics={statistics} of="stability" />
        <DifficultyChart statistics={statistics} />
        <LessonRecall learner={learner} courses={courses} clock={clock} />
      </div>
    </Page>
  );
}
