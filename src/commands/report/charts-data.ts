import { CHANNELS, type SeriesName } from "../../analysis/stats/series.js";
import { rowPositions } from "../../cli/html/map-data.js";
import type { Chart, ChartsData, Shade } from "../../cli/html/page-data.js";
import { cellsOf, hasValue } from "../../cli/html/rows.js";
import type { TimeAxis } from "../../cli/html/time-axis.js";
import { STEP } from "../../cli/html/track.js";
import type { Units } from "../../cli/units.js";
import { rounded } from "../../text/words.js";
import type { Results } from "./analysis.js";
import { LATENCY } from "./instrument-recorder.js";
import type { ReportTimeline } from "./timeline.js";

export const CHART_TITLES: Readonly<Record<SeriesName, string>> = {
  speedMps: "Speed",
  altitudeMeters: "Altitude",
  satellitesUsed: "Satellites used",
  hdop: "HDOP",
  meanSnrDbHz: "Mean C/N0",
};

/** Shades closer than this share of the axis are joined, which bounds their number. */
const FINEST_SHARE = 1 / 2000;

function charts({ stats }: Results, { rows }: ReportTimeline, units: Units): Chart[] {
  const column = (channel: number) => rows.map(({ values }) => values[channel]);
  const altitudes = column(CHANNELS.indexOf("altitudeMeters"));
  const hasMillimeters = altitudes.some((meters) => meters != null && meters !== rounded(meters, 1));
  const chart = (name: SeriesName | "latency", [unit, size]: readonly [string, number], decimals: number) => ({
    title: name === "latency" ? "Latency" : CHART_TITLES[name],
    unit,
    decimals,
    startsAtZero: true,
    isCount: name === "satellitesUsed",
    values: cellsOf(column(name === "latency" ? LATENCY : CHANNELS.indexOf(name)), (value) =>
      rounded(value / size, decimals),
    ),
  });
  return [
    { ...chart("speedMps", units.system.speed, 1), tone: "accent" },
    { ...chart("altitudeMeters", units.system.short, hasMillimeters ? 3 : 1), tone: "accent", startsAtZero: false },
    ...(stats.satellitesUsed === null ? [] : [{ ...chart("satellitesUsed", ["", 1], 0), tone: "second" }]),
    { ...chart("hdop", ["", 1], 2), tone: "second" },
    { ...chart("meanSnrDbHz", ["dB-Hz", 1], 1), tone: "third", startsAtZero: false },
    { ...chart("latency", ["ms", 0.001], 0), tone: "third", startsAtZero: false },
  ].filter(hasValue);
}

function shades({ track }: Results, axis: TimeAxis): Shade[] {
  const { points } = track;
  const [start, end] = [axis.places[0], axis.places[axis.places.length - 1]];
  if (points.length === 0) return [[start, end, "outage"]];
  const placeAt = (index: number): number => axis.placeOf(points[index].seconds);
  // Rows of one instant are moved apart by less than this.
  const least = 0.001;
  const toneAt = (index: number): Shade[2] => (points[index].step === STEP.outage ? "outage" : "gap");
  const all: Shade[] = [
    [start, placeAt(0), "outage"],
    ...track
      .breaks()
      .filter((index) => points[index].step !== STEP.leftOut)
      .map((index): Shade => [placeAt(index - 1), placeAt(index), toneAt(index)]),
    [placeAt(points.length - 1), end, "outage"],
  ];
  const joined: Shade[] = [];
  for (const [from, to, tone] of all.filter(([from, to]) => to - from > least)) {
    const last = joined.at(-1);
    if (last === undefined || to - last[1] > (end - start) * FINEST_SHARE) joined.push([from, to, tone]);
    else joined[joined.length - 1] = [last[0], to, tone === "outage" ? tone : last[2]];
  }
  return joined;
}

/** Null if the log has no two moments. */
export function chartsData(results: Results, timeline: ReportTimeline, units: Units): ChartsData | null {
  if (!timeline.hasLength) return null;
  const { axis, rows } = timeline;
  return {
    ...axis.data(),
    ...rowPositions(results.track, rows),
    isThinned: results.isThinned,
    shades: shades(results, axis),
    charts: charts(results, timeline, units),
  };
}
