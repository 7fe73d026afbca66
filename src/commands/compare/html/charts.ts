import { MEASURES } from "../../../analysis/comparison/types.js";
import type { Sample } from "../../../analysis/stats/series.js";
import { rowPositions } from "../../../cli/html/map-data.js";
import type { Extreme } from "../../../cli/html/markup.js";
import type { Chart, ChartsData, Shade } from "../../../cli/html/page-data.js";
import { cellsOf, hasValue, MAX_ROWS } from "../../../cli/html/rows.js";
import { nearestIndex } from "../../../cli/html/search.js";
import { TimeAxis } from "../../../cli/html/time-axis.js";
import { toMicroseconds } from "../../../model/utc-time.js";
import { rounded } from "../../../text/words.js";
import { MEASURE_NAMES } from "../wording.js";
import type { Page } from "./drawing.js";

const SIGNS = ["", ", + is above", ", + is right", ", + is ahead"];

/** At one time: an input's fix, null where its line is broken, or undefined where that passes between two fixes. */
type Entry = Sample | null | undefined;

export function chartTitle(channel: number): string {
  return `${MEASURE_NAMES[MEASURES[channel]]}${SIGNS[channel]}`;
}

function entriesAt(samples: readonly Sample[], times: readonly number[]): Entry[] {
  let next = 0;
  return times.map((time) => {
    if (next < samples.length && toMicroseconds(samples[next].seconds) === time) return samples[next++];
    return next > 0 && samples[next - 1].part === samples.at(next)?.part ? undefined : null;
  });
}

/** The times of the fixes, with one more after each at which a line stops. */
function timesOf(all: readonly (readonly Sample[])[]): number[] {
  const timeOf = ({ seconds }: Sample): number => toMicroseconds(seconds);
  const times = [...new Set(all.flat().map(timeOf))].sort((a, b) => a - b);
  const stops = new Set(
    all.flatMap((samples) => samples.filter(({ part }, index) => part !== samples.at(index + 1)?.part).map(timeOf)),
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
  /** For each input, the fixes that are drawn. */
  readonly samples: readonly (readonly Sample[])[];
}

export function timeChartsOf({ drawings, units, decimals }: Page): TimeCharts {
  const samples = drawings.map(({ errors }) => errors.kept(MAX_ROWS));
  const seconds = timesOf(samples);
  const [origin = 0] = seconds;
  const lines = samples.map((own) => entriesAt(own, seconds));
  const [{ pairing, track }] = drawings;
  const times = seconds.map((time, row) =>
    lines.some((line) => line[row] !== null) ? pairing.input.scale.timeAt(time) : null,
  );
  const axis = new TimeAxis({ seconds: seconds.map((time) => time - origin), times });
  if (seconds.length < 2) return { axis, origin, charts: null, samples };
  const [unit, size] = units.system.short;
  const charts = MEASURES.flatMap((_, channel): Chart[] => {
    const [own, ...others] = lines.map((line, index) => {
      const column = line.map((entry) => (entry === null ? null : entry?.values[channel]));
      return { tone: drawings[index].tone, values: cellsOf(column, (meters) => rounded(meters / size, decimals)) };
    });
    const chart = { title: chartTitle(channel), unit, decimals, startsAtZero: channel === 0, isCount: false };
    return [own, ...others].some(hasValue) ? [{ ...chart, ...own, others }] : [];
  });
  const shades = times.flatMap((time, index): Shade[] =>
    time === null ? [[axis.places[index - 1], axis.places[index + 1], "gap"]] : [],
  );
  const fixes = seconds.map(
    (time, row) => lines.map((line) => line[row]).find((entry) => entry) ?? { seconds: time, lat: null, lon: null },
  );
  const isThinned = drawings.some(({ errors }, index) => samples[index].length < errors.count);
  const rows = { ...axis.data(), ...rowPositions(track, fixes), isThinned, shades };
  return { axis, origin, samples, charts: { ...rows, charts } };
}

/** When and where each input was furthest off. Of one input, by each measure; of several, horizontally. */
export function worstErrors(page: Page, { samples, axis, origin }: TimeCharts): Extreme[] {
  const { drawings, isAlone, units, decimals } = page;
  return drawings.flatMap(({ label, pairing }, index) =>
    MEASURES.slice(0, isAlone ? undefined : 1).flatMap((measure, channel) => {
      const sizeOf = ({ values }: Sample): number => Math.abs(values[channel] ?? 0);
      const worst = samples[index].reduce((most, sample) => (sizeOf(sample) > sizeOf(most) ? sample : most));
      const { seconds, lat, lon } = worst;
      if (sizeOf(worst) === 0 || lat === null || lon === null) return [];
      const row = nearestIndex(axis.places, axis.placeOf(seconds - origin));
      return {
        name: isAlone ? MEASURE_NAMES[measure] : label,
        value: units.length(sizeOf(worst), decimals),
        time: String(pairing.input.scale.timeAt(seconds)),
        position: { lat, lon },
        target: { seconds: axis.places[row], chart: chartTitle(channel) },
      };
    }),
  );
}
