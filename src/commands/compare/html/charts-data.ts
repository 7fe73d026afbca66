import { MEASURES } from "../../../analysis/comparison/types.js";
import type { ThinnedSeries } from "../../../analysis/thinning.js";
import type { Chart, ChartsData, Shade } from "../../../cli/html/page-data.js";
import { indexAt } from "../../../cli/html/search.js";
import { TimeAxis } from "../../../cli/html/time-axis.js";
import type { Units } from "../../../cli/units.js";
import { rounded } from "../../../text/words.js";
import { MEASURE_NAMES } from "../wording.js";
import { CHANNELS, type DrawnInput } from "./drawing.js";

const SIGNS = ["", ", + is above", ", + is right", ", + is ahead"];

/** Ascending times, and for each a value of every channel. NaN breaks the line. */
interface ErrorSeries {
  readonly seconds: number[];
  readonly values: (readonly number[])[];
  /** The indexes that no line leads to. */
  readonly breaks: ReadonlySet<number>;
}

/** Each run gives its extremes at its two ends. */
function seriesOf({ runs }: ThinnedSeries<number>): ErrorSeries {
  const seconds: number[] = [];
  const values: number[][] = [];
  const breaks = new Set<number>();
  for (const run of runs) {
    for (const [which, time] of [...new Set([run.first, run.last])].entries()) {
      if (which === 0 ? run.followsBreak : run.holdsBreak) breaks.add(seconds.length);
      seconds.push(time);
      values.push(CHANNELS.map((_, channel) => run.channel(channel).extremes().at(which)?.value ?? Number.NaN));
    }
  }
  return { seconds, values, breaks };
}

/** All lines share one set of times, so each is interpolated to the others'. Null off the line. */
function valuesAt({ seconds, values, breaks }: ErrorSeries, time: number): readonly number[] | null {
  const from = indexAt(seconds, time);
  if (seconds[from] === time) return values[from];
  const share = (time - seconds[from]) / (seconds[from + 1] - seconds[from]);
  if (!(share > 0) || breaks.has(from + 1)) return null;
  return values[from].map((value, channel) => value + (values[from + 1][channel] - value) * share);
}

/** The times of the points, with one more in each break and between inputs that do not meet. */
function timesOf(all: readonly ErrorSeries[]): number[] {
  const times = [...new Set(all.flatMap(({ seconds }) => seconds))].sort((a, b) => a - b);
  const stops = new Set(
    all.flatMap(({ seconds, breaks }) =>
      seconds.filter((_, index) => breaks.has(index + 1) || index === seconds.length - 1),
    ),
  );
  return times.flatMap((time, index) =>
    stops.has(time) && index + 1 < times.length ? [time, (time + times[index + 1]) / 2] : time,
  );
}

export interface TimeCharts {
  readonly axis: TimeAxis;
  /** The time on the comparison's scale at which the axis starts. */
  readonly origin: number;
  readonly charts: ChartsData | null;
}

export function timeChartsOf(drawings: readonly DrawnInput[], units: Units, decimals: number): TimeCharts {
  const all = drawings.map(({ errors }) => seriesOf(errors));
  const seconds = timesOf(all);
  const [origin = 0] = seconds;
  const lines = all.map((series) => seconds.map((time) => valuesAt(series, time)));
  const { scale } = drawings[0].pairing.input;
  const times = seconds.map((time, index) => (lines.some((line) => line[index] !== null) ? scale.timeAt(time) : null));
  const axis = new TimeAxis({ seconds: seconds.map((time) => time - origin), times });
  if (seconds.length < 2) return { axis, origin, charts: null };
  const [unit, size] = units.system.short;
  const charts = MEASURES.flatMap((measure, channel): Chart[] => {
    const [own, ...others] = lines.map((line, index) => ({
      tone: drawings[index].tone,
      values: line.map((values) =>
        values === null || Number.isNaN(values[channel]) ? null : rounded(values[channel] / size, decimals + 1),
      ),
    }));
    if ([own, ...others].every(({ values }) => values.every((value) => value === null))) return [];
    const title = `${MEASURE_NAMES[measure]}${SIGNS[channel]}`;
    return [{ title, unit, decimals, startsAtZero: channel === 0, isCount: false, ...own, others }];
  });
  const shades = times.flatMap((time, index): Shade[] =>
    time === null ? [[axis.places[index - 1], axis.places[index + 1], "gap"]] : [],
  );
  const isThinned = drawings.some(({ errors }) => errors.isThinned);
  return { axis, origin, charts: { ...axis.data(), isThinned, shades, charts } };
}
