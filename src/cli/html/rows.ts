// From the samples of a log to the rows of its charts.
import { Sample, type Value } from "../../analysis/stats/series.js";
import { toMicroseconds } from "../../model/utc-time.js";
import type { Cell } from "./page-data.js";

/** What thinning leaves for a set of charts. A chart is some hundreds of pixels wide. */
export const MAX_ROWS = 4000;
const MICROSECOND = 1e-6;

/** The places of samples, moved apart where the clock stood still, so that the cursor can tell them apart. */
export function rising(seconds: readonly number[]): number[] {
  let last = Number.NEGATIVE_INFINITY;
  return seconds.map((own) => {
    last = toMicroseconds(Math.max(own, last + MICROSECOND));
    return last;
  });
}

/** With an empty sample halfway between any two that no line may join. */
export function withBreaks<Point extends Sample>(
  samples: readonly Point[],
  isBreak: (before: Point, after: Point) => boolean,
): Sample[] {
  const missing = new Array(samples.reduce((most, { values }) => Math.max(most, values.length), 0)).fill(null);
  return samples.flatMap((sample, index): Sample[] => {
    const next = samples.at(index + 1);
    if (next === undefined || !isBreak(sample, next)) return [sample];
    return [sample, new Sample((sample.seconds + next.seconds) / 2, null, sample.line, null, sample.part, missing)];
  });
}

/** A line passes a row without a value only between two values. */
export function cellsOf(values: readonly Value[], drawn: (value: number) => number): Cell[] {
  const cells: Cell[] = values.map(() => null);
  let last = -1;
  for (const [row, value] of values.entries()) {
    if (value === undefined) continue;
    if (value !== null) cells[row] = drawn(value);
    if (value !== null && last >= 0) cells.fill("", last + 1, row);
    last = value === null ? -1 : row;
  }
  return cells;
}

export function hasValue({ values }: { readonly values: readonly Cell[] }): boolean {
  return values.some((cell) => typeof cell === "number");
}
