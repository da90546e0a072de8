export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)] ?? Number.NaN;
}

export const median = (values: number[]): number => quantile(values, 0.5);
export const ms = (value: number): string => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

/** Prints one line of the table. A missed target sets the exit status. */
export function report(measure: string, figure: string, target = "", isMet = true): void {
  console.log(`${measure.padEnd(44)} ${figure.padEnd(40)} ${target && `${isMet ? "meets" : "MISSES"} ${target}`}`);
  if (!isMet) process.exitCode = 1;
}

export function reportSpeedUp(measure: string, oursMs: number, baselineMs: number, times: number): void {
  report(
    measure,
    `${ms(oursMs)}, ${(baselineMs / oursMs).toFixed(1)} times faster`,
    `${times} times`,
    baselineMs / oursMs >= times,
  );
}

export function reportGrowth(measure: string, [small = 0, large = 0]: number[], maxRatio: number): void {
  report(
    measure,
    `${ms(large)} against ${ms(small)}, ${(large / small).toFixed(2)} times`,
    `${maxRatio} times`,
    large / small <= maxRatio,
  );
}
