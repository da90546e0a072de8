import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { formatDuration } from "@/engine/review/schedule";
import { formatDay, periods, streaks, type TalliedDay, tallyBetween } from "@/engine/review/statistics";
import { answersIn } from "@/engine/review/tally";
import { Section, Table, TableHead } from "@/ui/kit/blocks";
import { BarChart, DataTable } from "./chart";
import styles from "./stats.module.css";

interface Props {
  days: TalliedDay[];
  today: number;
}

const WEEKS = 53;
const SHADES = 4;

export const percent = (part: number, whole: number): string =>
  whole > 0 ? `${Math.round((100 * part) / whole)}%` : "–";
const formatDate = (day: number): string => formatDay(day, { day: "numeric", month: "short", year: "numeric" });

export function TodayFigures({ days, today }: Props): ReactNode {
  const done = tallyBetween(days, today, today);
  const answers = answersIn(done);
  const figures = {
    Answers: answers.toLocaleString("en"),
    Recalled: percent(answers - done.agains, answers),
    "New cards": done.newCards,
    Time: done.durationMs > 0 ? formatDuration(done.durationMs) : "–",
    Streak: plural(streaks(days, today).current, "day"),
  };
  return (
    <Section title="Today">
      <dl className={styles.figures}>
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

export function Calendar({ days, today }: Props): ReactNode {
  // Day 4 was a Monday.
  const first = today - ((today + 3) % 7) - (WEEKS - 1) * 7;
  const answers = new Map(days.map((tally) => [tally.day, answersIn(tally)]));
  const year = Array.from({ length: today - first + 1 }, (_, index) => ({
    day: first + index,
    count: answers.get(first + index) ?? 0,
  }));
  const studied = year.filter(({ count }) => count > 0);
  const max = Math.max(...studied.map(({ count }) => count), 1);
  return (
    <Section
      title="Calendar"
      lead={`You studied on ${plural(studied.length, "day")} in the past year. Your longest streak is ${plural(streaks(days, today).longest, "day")}.`}
    >
      <div
        role="img"
        aria-label="A square for each day of the past year. The numbers follow."
        className={styles.calendar}
      >
        {year.map(({ day, count }, index) => (
          <span
            key={day}
            title={`${formatDate(day)}: ${plural(count, "answer")}`}
            data-shade={Math.ceil(SHADES * Math.sqrt(count / max))}
            data-month={
              index % 7 === 0 && index < year.length - 21 && Number(formatDay(day, { day: "numeric" })) <= 7
                ? formatDay(day, { month: "short" }).slice(0, 3)
                : undefined
            }
          />
        ))}
      </div>
      <DataTable
        title="Calendar"
        headings={["Day", "Answers"]}
        rows={studied.reverse().map(({ day, count }) => ({ label: formatDate(day), values: [count] }))}
      />
    </Section>
  );
}

export function ReviewsChart({ days, today, count, length }: Props & { count: number; length: number }): ReactNode {
  const all = tallyBetween(days, today + 1 - count * length, today);
  return (
    <BarChart
      title="Reviews"
      summary={`${plural(answersIn(all), "answer")} in the past ${plural(count, length > 1 ? "week" : "day")}${all.durationMs > 0 ? `, in ${formatDuration(all.durationMs)}` : ""}.`}
      axisLabel={length > 1 ? "Week from" : "Day"}
      series={[
        { name: "Mature", tone: "mature" },
        { name: "Young", tone: "young" },
        { name: "Learning", tone: "learning" },
        { name: "New", tone: "new" },
      ]}
      bars={periods(days, today, count, length).map(({ day, mature, young, learning, relearning, newCards }) => ({
        label: formatDate(day),
        tick: formatDay(day, { day: "numeric", month: "short" }),
        values: [mature, young, learning + relearning, newCards],
      }))}
    />
  );
}

export function TrueRetention({ days, today, desired }: Props & { desired: number }): ReactNode {
  const spans = { Today: 1, "7 days": 7, "30 days": 30, "1 year": 365, "All time": today };
  return (
    <Section
      title="True retention"
      lead={`How often you recalled a card in review, at the day's first try. You aim for ${percent(desired, 1)}. A card is mature from an interval of 21 days.`}
    >
      <Table label="True retention">
        <TableHead names={["Period", "#Young", "#Mature", "#Both", "#Reviews"]} />
        <tbody>
          {Object.entries(spans).map(([name, span]) => {
            const { young, mature, youngRecalled, matureRecalled } = tallyBetween(days, today + 1 - span, today);
            return (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td data-number>{percent(youngRecalled, young)}</td>
                <td data-number>{percent(matureRecalled, mature)}</td>
                <td data-number>{percent(youngRecalled + matureRecalled, young + mature)}</td>
                <td data-number>{(young + mature).toLocaleString("en")}</td>
              </tr>
            );
          })}
        </tbody>
      </Table>
    </Section>
  );
}
