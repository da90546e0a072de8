import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { formatDay } from "@/engine/review/statistics";
import type { ResultOf } from "@/operations/types";
import { Section } from "@/ui/kit/blocks";
import { BarChart, Legend, sum } from "./chart";
import styles from "./stats.module.css";

type CardStates = ResultOf<"GET /api/stats">["states"];

export function StatesChart({ states }: { states: CardStates }): ReactNode {
  const names = { new: "New", learning: "Learning", young: "Young", mature: "Mature", suspended: "Suspended" };
  const series = (Object.keys(names) as (keyof CardStates)[]).map((tone) => ({
    name: names[tone],
    tone,
    count: states[tone],
  }));
  return (
    <Section title="Card states" lead={`You have ${plural(sum(Object.values(states)), "card")}.`}>
      <div aria-hidden className={styles.shares}>
        {series.map(({ tone, count }) => count > 0 && <span key={tone} data-tone={tone} style={{ flexGrow: count }} />)}
      </div>
      <Legend series={series} />
    </Section>
  );
}

export function ForecastChart({ due, today, length }: { due: number[]; today: number; length: number }): ReactNode {
  return (
    <BarChart
      title="Forecast"
      summary={`${plural(sum(due), "card")} due in the next ${plural(due.length, length > 1 ? "week" : "day")}. The first bar includes what is overdue.`}
      axisLabel={length > 1 ? "Week from" : "Day"}
      bars={due.map((cards, index) => ({
        label: formatDay(today + index * length, { day: "numeric", month: "short" }),
        values: [cards],
      }))}
    />
  );
}
