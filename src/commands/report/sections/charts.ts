import { CHANNELS, type SeriesName } from "../../../analysis/stats/series.js";
import { rowPositions } from "../../../cli/html/map-data.js";
import { html, type Markup } from "../../../cli/html/markup.js";
import type { Chart, ChartsData, Shade } from "../../../cli/html/page-data.js";
import { cellsOf, hasValue } from "../../../cli/html/rows.js";
import { STEP } from "../../../cli/html/track.js";
import { chartsFrame } from "../../../cli/html/views.js";
import type { Unit } from "../../../cli/units.js";
import { rounded } from "../../../text/words.js";
import type { Report } from "../analysis.js";
import { LATENCY } from "../instrument-recorder.js";

export const CHART_TITLES: Readonly<Record<SeriesName, string>> = {
  speedMps: "Speed",
  altitudeMeters: "Altitude",
  satellitesUsed: "Satellites used",
  hdop: "HDOP",
  meanSnrDbHz: "Mean C/N0",
};

/** Shades closer than this share of the axis are joined, which bounds their number. */
const FINEST_SHARE = 1 / 2000;

function charts({ stats, timeline, units }: Report): Chart[] {
  const column = (channel: number) => timeline.rows.map(({ values }) => values[channel]);
  const altitudes = column(CHANNELS.indexOf("altitudeMeters"));
  const hasMillimeters = altitudes.some((meters) => meters != null && meters !== rounded(meters, 1));
  const chart = (title: string, channel: number, [unit, size]: Unit, decimals: number) => ({
    title,
    unit,
    decimals,
    startsAtZero: true,
    isCount: false,
    values: cellsOf(column(channel), (value) => rounded(value / size, decimals)),
  });
  const series = (name: SeriesName, unit: Unit, decimals: number) =>
    chart(CHART_TITLES[name], CHANNELS.indexOf(name), unit, decimals);
  return [
    { ...series("speedMps", units.system.speed, 1), tone: "accent" },
    { ...series("altitudeMeters", units.system.short, hasMillimeters ? 3 : 1), tone: "accent", startsAtZero: false },
    ...(stats.satellitesUsed ? [{ ...series("satellitesUsed", ["", 1], 0), tone: "second", isCount: true }] : []),
    { ...series("hdop", ["", 1], 2), tone: "second" },
    { ...series("meanSnrDbHz", ["dB-Hz", 1], 1), tone: "third", startsAtZero: false },
    { ...chart("Latency", LATENCY, ["ms", 0.001], 0), tone: "third", startsAtZero: false },
  ].filter(hasValue);
}

function shades({ track, timeline: { axis } }: Report): Shade[] {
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
export function chartsData(report: Report): ChartsData | null {
  const { timeline, track, isThinned } = report;
  if (!timeline.hasLength) return null;
  const rows = { ...timeline.axis.data(), ...rowPositions(track, timeline.rows), isThinned, shades: shades(report) };
  return { ...rows, charts: charts(report) };
}

export function chartsSection({ timeline, hasStepSpeeds }: Report, data: ChartsData): Markup | null {
  const remark = hasStepSpeeds && html`<span>Speed is from fix to fix, with its jitter.</span>`;
  return data.charts.length === 0 ? null : chartsFrame(data, timeline.axis, "Over time", remark);
}
