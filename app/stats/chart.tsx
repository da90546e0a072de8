import type { CSSProperties, ReactNode } from "react";
import { Section, Table, TableHead } from "@/ui/kit/blocks";
import styles from "./stats.module.css";

interface Series {
  name: string;
  tone: "new" | "learning" | "young" | "mature" | "suspended";
}

interface Bar {
  label: string;
  /** A shorter label, for the axis. */
  tick?: string;
  /** One for each series. */
  values: number[];
}

export const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const MAX_TICKS = 6;
const CARD_SERIES: Series[] = [{ name: "Cards", tone: "mature" }];

/** A round number just above the highest bar, whose half is round and whole too. */
function scaleTop(highest: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(highest / 2, 1)));
  const halves = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10].map((step) => step * unit).filter(Number.isInteger);
  return 2 * (halves.find((half) => 2 * half >= highest) ?? highest);
}

/** Every chart's text equivalent. */
export function DataTable({ title, headings, rows }: { title: string; headings: string[]; rows: Bar[] }): ReactNode {
  return (
    <details className={styles.dataTable}>
      <summary>Show the numbers</summary>
      <Table label={title}>
        <TableHead names={headings.map((name, index) => (index > 0 ? `#${name}` : name))} />
        <tbody>
          {rows.map(({ label, values }) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {values.map((value, index) => (
                <td key={headings[index + 1]} data-number>
                  {value.toLocaleString("en")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
    </details>
  );
}

export function Legend({ series }: { series: (Series & { count?: number })[] }): ReactNode {
  return (
    <ul className={styles.legend}>
      {series.map(({ name, tone, count }) => (
        <li key={name}>
          <span data-tone={tone} /> {name} {count !== undefined && <strong>{count.toLocaleString("en")}</strong>}
        </li>
      ))}
    </ul>
  );
}

interface Props {
  title: string;
  summary: string;
  /** Heads the first column of the data table. */
  axisLabel?: string;
  series?: Series[];
  bars: Bar[];
}

export function BarChart({ title, summary, axisLabel = title, series = CARD_SERIES, bars }: Props): ReactNode {
  const highest = Math.max(...bars.map(({ values }) => sum(values)), 1);
  const top = scaleTop(highest);
  const tickStep = Math.ceil(bars.length / MAX_TICKS);
  return (
    <Section title={title} lead={summary}>
      <div
        role="img"
        aria-label={`${title}, as bars. The numbers follow.`}
        className={styles.chart}
        style={{ "--bars": bars.length } as CSSProperties}
      >
        <div className={styles.scale}>
          <span>{top.toLocaleString("en")}</span>
          <span>{(top / 2).toLocaleString("en")}</span>
          <span>0</span>
        </div>
        <div className={styles.bars}>
          {bars.map(({ label, tick, values }, index) => (
            <div
              key={label}
              title={`${label}: ${sum(values).toLocaleString("en")}`}
              data-tick={index % tickStep === Math.floor((tickStep - 1) / 2) ? (tick ?? label) : undefined}
            >
              {series.map(({ tone }, layer) =>
                values[layer] ? (
                  <span key={tone} data-tone={tone} style={{ height: `${(100 * values[layer]) / top}%` }} />
                ) : null,
              )}
            </div>
          ))}
        </div>
      </div>
      {series.length > 1 && <Legend series={series} />}
      <DataTable title={title} headings={[axisLabel, ...series.map(({ name }) => name)]} rows={bars} />
    </Section>
  );
}
