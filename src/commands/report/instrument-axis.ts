// Gives readings their place on a chart's axis: by the track's epochs, else by the logger's stamps, else by their lines.
import type { Series } from "../../analysis/stats/series.js";
import type { InstrumentsData, Stretch } from "../../cli/html/page-data.js";
import { indexAt } from "../../cli/html/search.js";
import { TimeAxis } from "../../cli/html/time-axis.js";
import { secondsShown } from "../../model/utc-time.js";
import type { ReadingMark } from "./instrument-recorder.js";

/** The track's axis is used if it reaches at least this share of the readings. */
const LEAST_SHARE_ON_TRACK = 0.5;
/** With up to this many times the usual lines, a gap or the log's end holds only what belongs to the epoch before. */
const ORDINARY_STEPS = 3;
/** A step this many times the usual one is a silence. */
const SILENT_STEPS = 10;
const LEAST_SILENCE_SECONDS = 10;

interface ReadingAxis {
  readonly kind: InstrumentsData["axis"];
  /** For each mark; never falling. Null for one that the axis does not reach. */
  readonly places: readonly (number | null)[];
  readonly stretches: readonly Stretch[];
}

function usualStep(values: readonly number[]): number {
  const steps = values.slice(1).map((value, index) => value - values[index]);
  const rising = steps.filter((step) => step > 0).sort((a, b) => a - b);
  return rising[Math.floor((3 * (rising.length - 1)) / 4)] ?? 0;
}

/** The longest step between these places that a line is drawn across. */
export function longestOrdinaryStep(places: readonly number[]): number {
  return Math.max(LEAST_SILENCE_SECONDS, SILENT_STEPS * usualStep(places));
}

function byEpochs(marks: readonly ReadingMark[], series: Series, axis: TimeAxis): ReadingAxis | null {
  const { lines } = series;
  const last = lines.length - 1;
  if (last < 1) return null;
  const slack = ORDINARY_STEPS * usualStep(lines);
  const places = marks.map(({ line }) => {
    if (line < lines[0] - slack || line > lines[last] + slack) return null;
    const from = indexAt(lines, line);
    if (from === last || line <= lines[from]) return axis.places[from];
    // A break has the line of the point before it.
    const start = from > 0 && lines[from - 1] === lines[from] ? from - 1 : from;
    const span = lines[from + 1] - lines[from];
    const share = start < from && span <= slack ? 0 : (line - lines[from]) / span;
    return axis.places[start] + (axis.places[from + 1] - axis.places[start]) * share;
  });
  const reached = places.filter((place) => place !== null).length;
  return reached < LEAST_SHARE_ON_TRACK * marks.length ? null : { kind: "track", places, stretches: axis.stretches() };
}

function byOwnTimes(marks: readonly ReadingMark[]): ReadingAxis | null {
  const times = marks.flatMap(({ time }) => time ?? []);
  if (times.length < LEAST_SHARE_ON_TRACK * marks.length) return null;
  const seconds = [0];
  for (let index = 1; index < times.length; index++)
    seconds.push(seconds[index - 1] + Math.max(0, secondsShown(times[index - 1], times[index])));
  if (seconds.at(-1) === 0) return null;
  let next = 0;
  return {
    kind: "own-times",
    places: marks.map(({ time }) => (time === null ? null : seconds[next++])),
    stretches: new TimeAxis({ seconds, times }).stretches(),
  };
}

export function readingAxis(marks: readonly ReadingMark[], series: Series, axis: TimeAxis): ReadingAxis {
  return (
    byEpochs(marks, series, axis) ??
    byOwnTimes(marks) ?? { kind: "lines", places: marks.map(({ line }) => line), stretches: [] }
  );
}
