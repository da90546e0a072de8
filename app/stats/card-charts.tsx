import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { formatDay } from "@/engine/review/statistics";
import type { ResultOf } from "@/operations/types";
import { Section } from "@/ui/kit/blocks";
import { BarChart, Legend } from "./chart";
import styles from "./stats.module.css";

type Stats = ResultOf<"GET /stats">;
type CardStates = Stats["states"];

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

export function ForecastChart({ due, today, length }: { due: number[]; today: number; length: number }): ReactNode {
  const total = due.reduce((a, b) => a + b, 0);
  return (
    <BarChart
      title="Forecast"
      summary={`${plural(total, "card")} due in the next ${plural(due.length, length > 1 ? "week" : "day")}. The first bar includes what is overdue.`}
      across={length > 1 ? "Week from" : "Day"}
      series={[{ name: "Cards", tone: "mature" }]}
      bars={due.map((cards, at) => ({
        label: formatDay(today + at * length, { day: "numeric", month: "short" }),
        values: [cards],
      }))}
    />
  );
}

export function SpanChart({
  title,
  summary,
  bars,
}: {
  title: string;
  summary: string;
  bars: Stats["intervals"];
}): ReactNode {
  return (
    <BarChart title={title} summary={summary} across={title} series={[{ name: "Cards", tone: "mature" }]} bars={bars} />
  );
}

export function DifficultyChart({ counts }: { counts: number[] }): ReactNode {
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
