import type { SeriesName } from "../../analysis/stats/series.js";
import { MAX_RUNS } from "../../analysis/thinning.js";
import type { Chart, ChartsData, Shade } from "../../cli/html/page-data.js";
import type { TimeAxis } from "../../cli/html/time-axis.js";
import type { Units } from "../../cli/units.js";
import { rounded } from "../../text/words.js";
import type { Results } from "./analysis.js";

/** Shades closer than this share of the axis are joined, which bounds their number. */
const FINEST_SHARE = 1 / 2000;

function charts({ series, stats }: Results, units: Units): Chart[] {
  const hasMillimeters = series.altitudeMeters.some((meters) => meters !== null && meters !== rounded(meters, 1));
  const chart = (channel: SeriesName, title: string, [unit, size]: readonly [string, number], decimals: number) => ({
    title,
    unit,
    decimals,
    startsAtZero: true,
    isCount: decimals === 0,
    values: series[channel].map((value) => value && rounded(value / size, decimals + 1)),
  });
  return [
    { ...chart("speedMps", "Speed", units.system.speed, 1), tone: "accent" },
    {
      ...chart("altitudeMeters", "Altitude", units.system.short, hasMillimeters ? 3 : 1),
      tone: "accent",
      startsAtZero: false,
    },
    ...(stats.satellitesUsed === null
      ? []
      : [{ ...chart("satellitesUsed", "Satellites used", ["", 1], 0), tone: "second" }]),
    { ...chart("hdop", "HDOP", ["", 1], 2), tone: "second" },
    { ...chart("meanSnrDbHz", "Mean C/N0", ["dB-Hz", 1], 1), tone: "third", startsAtZero: false },
  ].filter(({ values }) => values.some((value) => value !== null));
}

function shades({ track, stats }: Results, axis: TimeAxis): Shade[] {
  const { points } = track;
  const [start, end] = [axis.places[0], axis.places[axis.places.length - 1]];
  if (points.length === 0) return [[start, end, "outage"]];
  const placeAt = (index: number): number => axis.placeOf(points[index].seconds);
  const toneAt = (index: number): Shade[2] => (points[index].isCut && stats.kind === "nmea" ? "outage" : "gap");
  const all: Shade[] = [
    [start, placeAt(0), "outage"],
    ...track.breaks().map((index): Shade => [placeAt(index - 1), placeAt(index), toneAt(index)]),
    [placeAt(points.length - 1), end, "outage"],
  ];
  const joined: Shade[] = [];
  for (const [from, to, tone] of all.filter(([from, to]) => to > from)) {
    const last = joined.at(-1);
    if (last === undefined || to - last[1] > (end - start) * FINEST_SHARE) joined.push([from, to, tone]);
    else joined[joined.length - 1] = [last[0], to, tone === "outage" ? tone : last[2]];
  }
  return joined;
}

/** Null if the log has no two moments, or nothing to draw. */
export function chartsData(results: Results, axis: TimeAxis, units: Units): ChartsData | null {
  const { series, stats } = results;
  const drawn = charts(results, units);
  if (series.seconds.length < 2 || drawn.length === 0) return null;
  return { ...axis.data(), isThinned: stats.epochs > MAX_RUNS, shades: shades(results, axis), charts: drawn };
}
