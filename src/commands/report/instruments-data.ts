import type { InstrumentStats } from "../../analysis/stats/types.js";
import type { Run } from "../../analysis/thinning.js";
import type { Chart, InstrumentsData } from "../../cli/html/page-data.js";
import type { TimeAxis } from "../../cli/html/time-axis.js";
import { scaleOf } from "../../cli/quantities.js";
import type { Units } from "../../cli/units.js";
import {
  byQuantity,
  type Dimension,
  type InstrumentQuantity,
  isCircular,
  QUANTITIES,
  wrappedDegrees,
} from "../../model/readings.js";
import { printable } from "../../text/escape.js";
import { rounded } from "../../text/words.js";
import type { Results } from "./analysis.js";
import { longestOrdinaryStep, readingAxis } from "./instrument-axis.js";
import type { Instrument, ReadingMark } from "./instrument-recorder.js";

const PLACE_DECIMALS = 3;
const TONES: Partial<Record<Dimension, string>> = {
  length: "accent",
  speed: "accent",
  direction: "third",
  "bow-angle": "third",
};
const FURTHER_TONES = ["estimated", "rtk-float", "unstated"];

/** A place on the axis, and which end of which run stands there. */
interface Point {
  readonly place: number;
  readonly run: Run<ReadingMark>;
  readonly end: number;
}

/** The places of the points, and one more in the middle of each long step, where the lines break. */
function placesOf(points: readonly Point[], limits: readonly number[]): number[] {
  const places = [...new Set([...points.map(({ place }) => place), ...limits])].sort((a, b) => a - b);
  const longest = longestOrdinaryStep(places);
  return places.flatMap((place, index) =>
    places[index + 1] - place > longest ? [place, (place + places[index + 1]) / 2] : place,
  );
}

/** A reading is repeated at the places up to the instrument's next one, unless that comes after a long step. */
function column(readings: ReadonlyMap<number, number>, places: readonly number[]): (number | null)[] {
  const own = [...readings.keys()];
  const longest = longestOrdinaryStep(own);
  let next = 0;
  return places.map((place) => {
    if (place === own[next]) return readings.get(own[next++]) ?? null;
    return own[next] - own[next - 1] <= longest ? (readings.get(own[next - 1]) ?? null) : null;
  });
}

function wraps(angles: Chart["values"]): boolean {
  return angles.some((angle, index) => angle !== null && Math.abs(angle - (angles[index - 1] ?? angle)) > 180);
}

function chartOf(
  [quantity, { min, median, max }]: [InstrumentQuantity, InstrumentStats],
  instruments: readonly Instrument[],
  points: readonly Point[],
  places: readonly number[],
  units: Units,
): Chart {
  const { title, dimension } = QUANTITIES[quantity];
  const { unit, decimals, convert } = scaleOf(quantity, units);
  // A direction is drawn on the turn that begins opposite its arc, so that a line through north stays whole.
  const arc = wrappedDegrees(max - min);
  const least = (arc < 300 ? min + arc / 2 : median) - 180;
  const drawn = (value: number): number =>
    rounded(dimension === "direction" ? wrappedDegrees(value, least) : convert(value), decimals + 1);
  const lines = instruments.map((instrument, index) => {
    const readings = new Map<number, number>();
    for (const { place, run, end } of points) {
      const value = instrument.ends(run).at(end);
      if (value !== undefined) readings.set(place, drawn(value));
    }
    const tone = index === 0 ? (TONES[dimension] ?? "second") : FURTHER_TONES[index - 1];
    return { tone, label: printable(instrument.label), values: column(readings, places) };
  });
  const [first, ...others] = lines;
  return {
    ...first,
    others,
    title,
    unit,
    decimals,
    startsAtZero: dimension === "speed" || quantity.startsWith("depth"),
    isCount: false,
    isDirection: dimension === "direction",
    isDotted: isCircular(quantity) && lines.some(({ values }) => wraps(values)),
  };
}

/** Null if the log has no readings at two places. */
export function instrumentsData(results: Results, axis: TimeAxis, units: Units): InstrumentsData | null {
  const { stats, series, readings } = results;
  if (stats.instruments === null) return null;
  const { runs, isThinned } = readings.thinned;
  const marks = runs.flatMap(({ first, last }) => [first, last]);
  const { kind, places: markPlaces, stretches } = readingAxis(marks, series, axis);
  const points = markPlaces.flatMap((place, index): Point[] =>
    place === null ? [] : [{ place: rounded(place, PLACE_DECIMALS), run: runs[index >> 1], end: index % 2 }],
  );
  const places = placesOf(points, kind === "track" ? [axis.places[0], axis.places[axis.places.length - 1]] : []);
  const charts = byQuantity(stats.instruments)
    .map((entry) => chartOf(entry, readings.instruments.get(entry[0]) ?? [], points, places, units))
    .filter((chart) => [chart, ...(chart.others ?? [])].some(({ values }) => values.some((value) => value !== null)));
  if (places.length < 2 || charts.length === 0) return null;
  return {
    axis: kind,
    isPartial: points.length < marks.length,
    seconds: places,
    times: null,
    stretches,
    isThinned,
    shades: [],
    charts,
  };
}
