import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { reviewsDueBeforeMs } from "@/engine/review/queue";
import { DAY_MS } from "@/engine/review/schedule";
import { formatDay } from "@/engine/review/statistics";
import type { Today } from "@/engine/review/study-day";
import type { CardStates, CardStatistics } from "@/prisma/store/cards/statistics";
import { Section } from "@/ui/kit/blocks";
import { BarChart, Legend } from "./chart";
import styles from "./stats.module.css";

const SPANS: [belowDays: number, label: string][] = [
  [2, "Up to 1 day"],
  [4, "2–3 days"],
  [7, "4–6 days"],
  [14, "1–2 weeks"],
  [21, "2–3 weeks"],
  [31, "3–4 weeks"],
  [61, "1–2 months"],
  [122, "2–4 months"],
  [183, "4–6 months"],
  [365, "6–12 months"],
  [730, "1–2 years"],
];
const SPAN_TICKS = ["1 d", "2 d", "4 d", "1 wk", "2 wk", "3 wk", "1 mo", "2 mo", "4 mo", "6 mo", "1 yr", "2 yr"];

export function StatesChart({ states }: { states: CardStates }): ReactNode {
  const names = { new: "New", learning: "Learning", young: "Young", mature: "Mature", suspended: "Suspended" };
  const series = (Object.keys(names) as (keyof CardStates)[]).map((tone) => ({
    name: names[tone],
    tone,
    count: states[tone],
  }));
  return (
    <Section
      title="Card states"
      lead={`You have ${plural(
        series.reduce((sum, { count }) => sum + count, 0),
        "card",
      )}.`}
    >
      <div aria-hidden className={styles.shares}>
        {series.map(({ tone, count }) => count > 0 && <span key={tone} data-tone={tone} style={{ flexGrow: count }} />)}
      </div>
      <Legend series={series} />
    </Section>
  );
}

export async function ForecastChart({
  statistics,
  today,
  count,
  length,
}: {
  statistics: CardStatistics;
  today: Today;
  count: number;
  length: number;
}): Promise<ReactNode> {
  const bounds = Array.from({ length: count }, (_, at) => reviewsDueBeforeMs(today) + ((at + 1) * length - 1) * DAY_MS);
  const due = (await statistics.spread("dueMs", bounds)).slice(0, count);
  const total = due.reduce((a, b) => a + b, 0);
  return (
    <BarChart
      title="Forecast"
      summary={`${plural(total, "card")} due in the next ${plural(count, length > 1 ? "week" : "day")}. The first bar includes what is overdue.`}
      across={length > 1 ? "Week from" : "Day"}
      series={[{ name: "Cards", tone: "mature" }]}
      bars={due.map((cards, at) => ({
        label: formatDay(today.day + at * length, { day: "numeric", month: "short" }),
        values: [cards],
      }))}
    />
  );
}

export async function SpanChart({
  statistics,
  of,
}: {
  statistics: CardStatistics;
  of: "intervalDays" | "stability";
}): Promise<ReactNode> {
  const counts = await statistics.spread(
    of,
    SPANS.map(([below]) => below),
  );
  const [title, summary] =
    of === "stability"
      ? ["Stability", "How long it takes for your chance of recalling a card to fall to 90%."]
      : ["Intervals", "How long cards in review wait between answers."];
  const bars = counts.map((cards, at) => ({
    label: SPANS[at]?.[1] ?? "Over 2 years",
    tick: SPAN_TICKS[at],
    values: [cards],
  }));
  return (
    <BarChart title={title} summary={summary} across={title} series={[{ name: "Cards", tone: "mature" }]} bars={bars} />
  );
}

export async function DifficultyChart({ statistics }: { statistics: CardStatistics }): Promise<ReactNode> {
  const counts = await statistics.spread("difficulty", [2, 3, 4, 5, 6, 7, 8, 9]);
  const bars = counts.map((cards, at) => ({ label: `${at + 1}–${at + 2}`, values: [cards] }));
  return (
    <BarChart
      title="Difficulty"
      summary="From 1 to 10. A difficult card's intervals grow slowly."
      across="Difficulty"
      series={[{ name: "Cards", tone: "mature" }]}
      bars={bars}
    />
  );
}
