import type { Sample, Value } from "../../../analysis/stats/series.js";
import type { InstrumentStats } from "../../../analysis/stats/types.js";
import { card, html, linkTo, type Markup, table } from "../../../cli/html/markup.js";
import type { Cell, Chart, InstrumentsData, Target } from "../../../cli/html/page-data.js";
import { cellsOf, hasValue, MAX_ROWS, rising, withBreaks } from "../../../cli/html/rows.js";
import { TimeAxis } from "../../../cli/html/time-axis.js";
import { chartsCard, THINNED } from "../../../cli/html/views.js";
import { readingRemarks, scaleOf, spelledSpread } from "../../../cli/quantities.js";
import { joined } from "../../../cli/style.js";
import type { Units } from "../../../cli/units.js";
import { percentile } from "../../../model/percentile.js";
import {
  byQuantity,
  type Dimension,
  type InstrumentQuantity,
  isCircular,
  QUANTITIES,
  wrappedDegrees,
} from "../../../model/readings.js";
import { secondsShown } from "../../../model/utc-time.js";
import { printable } from "../../../text/escape.js";
import { grouped, rounded } from "../../../text/words.js";
import type { Report } from "../analysis.js";
import type { Instrument } from "../instrument-recorder.js";

/** An axis is used if it reaches at least this share of the readings. */
const LEAST_SHARE = 0.5;
/** A step between the logger's stamps is a silence if it is this many times the usual one, and this long. */
const SILENT_STEPS = 10;
const LEAST_SILENCE_SECONDS = 10;
/** Stats rounds its figures. */
const SAME_READING = 1e-4;
const TONES: Partial<Record<Dimension, string>> = {
  length: "accent",
  speed: "accent",
  direction: "third",
  "bow-angle": "third",
};
const FURTHER_TONES = ["estimated", "rtk-float", "unstated"];
const AXIS_REMARKS = {
  track: "A reading has the time and place of its epoch.",
  "own-times": "Times are the logger's stamps, or those of ZDA.",
  lines: "The log gives the readings no times, so they are drawn by line number.",
};

/** The readings on an axis: the track's, else that of the logger's stamps, else that of their lines. */
interface ReadingsOnAxis extends Pick<InstrumentsData, "axis" | "isPartial" | "rows"> {
  readonly samples: readonly Sample[];
}

function byOwnTimes(samples: readonly Sample[]): Sample[] | null {
  const timed: Sample[] = [];
  for (const sample of samples) {
    const last = timed.at(-1);
    if (sample.time === null) continue;
    timed.push({
      ...sample,
      seconds: last?.time ? last.seconds + Math.max(0, secondsShown(last.time, sample.time)) : 0,
    });
  }
  if (timed.length < LEAST_SHARE * samples.length || !timed.at(-1)?.seconds) return null;
  const steps = timed.slice(1).map(({ seconds }, index) => seconds - timed[index].seconds);
  const forward = steps.filter((step) => step > 0);
  const usual = percentile(forward, 75) ?? 0;
  const longest = Math.max(LEAST_SILENCE_SECONDS, SILENT_STEPS * usual);
  return withBreaks(timed, (before, after) => after.seconds - before.seconds > longest);
}

function readingsOnAxis({ readings: { byLine }, placedRounds, timeline }: Report): ReadingsOnAxis {
  if (timeline.hasLength && placedRounds >= LEAST_SHARE * byLine.count) {
    const isPartial = placedRounds < byLine.count;
    return { axis: "track", isPartial, rows: null, samples: timeline.rows };
  }
  const kept = byLine.kept(MAX_ROWS);
  const timed = byOwnTimes(kept);
  const samples = timed ?? kept;
  const seconds = rising(samples.map((sample) => sample.seconds));
  const axis = timed && new TimeAxis({ seconds, times: timed.map(({ time }) => time) }).data();
  const rows = { seconds, times: {}, stretches: [], ...axis, lat: [], lon: [], shades: [] };
  return {
    axis: timed === null ? "lines" : "own-times",
    isPartial: timed !== null && kept.some(({ time }) => time === null),
    samples,
    rows: { ...rows, isThinned: kept.length < byLine.count },
  };
}

function wraps(cells: readonly Cell[]): boolean {
  const angles = cells.filter((cell) => typeof cell === "number");
  return angles.some((angle, index) => Math.abs(angle - (angles[index - 1] ?? angle)) > 180);
}

function chartOf(
  [quantity, { min, median, max, bySource }]: [InstrumentQuantity, InstrumentStats],
  instruments: readonly Instrument[],
  samples: readonly Sample[],
  units: Units,
): Chart {
  const { title, dimension } = QUANTITIES[quantity];
  const { unit, decimals, convert } = scaleOf(quantity, units);
  // A direction is drawn on the turn that begins opposite its arc, so that a line through north stays whole.
  const arc = wrappedDegrees(max - min);
  const least = (arc < 300 ? min + arc / 2 : median) - 180;
  const drawn = (value: number): number =>
    rounded(dimension === "direction" ? wrappedDegrees(value, least) : convert(value), decimals);
  const sources = bySource.flatMap(({ source, isUsed }) => {
    const label = `${printable(source)}${isUsed ? "" : " (not in the figures)"}`;
    return instruments.filter((one) => one.source === source).map(({ channel }) => ({ channel, label }));
  });
  const lines = sources.map(({ channel, label }, index) => {
    const column = samples.map(({ values }) => values[channel]);
    return { tone: [TONES[dimension] ?? "second", ...FURTHER_TONES][index], label, values: cellsOf(column, drawn) };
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

export interface InstrumentCharts {
  readonly data: InstrumentsData;
  /** The row that shows a quantity's lowest or highest reading. */
  targetOf(quantity: InstrumentQuantity, end: "min" | "max"): Target | null;
}

/** Null if the log has no readings at two places. */
export function instrumentChartsOf(report: Report): InstrumentCharts | null {
  const { instruments: figures } = report.stats;
  if (figures === null) return null;
  const instrumentsOf = (quantity: InstrumentQuantity): Instrument[] => report.readings.instruments.get(quantity) ?? [];
  const { axis, isPartial, samples, rows } = readingsOnAxis(report);
  const places = rows?.seconds ?? report.timeline.axis.places;
  const charts = byQuantity(figures)
    .map((entry) => chartOf(entry, instrumentsOf(entry[0]), samples, report.units))
    .filter((chart) => [chart, ...(chart.others ?? [])].some(hasValue));
  if (places.length < 2 || charts.length === 0) return null;
  return {
    data: { axis, isPartial, rows, charts },
    targetOf(quantity, end) {
      const wanted = figures[quantity]?.[end] ?? Number.NaN;
      const isWanted = (value: Value): boolean => value != null && Math.abs(value - wanted) < SAME_READING;
      const channels = instrumentsOf(quantity).map(({ channel }) => channel);
      const row = samples.findIndex(({ values }) => channels.some((channel) => isWanted(values[channel])));
      return row < 0 ? null : { seconds: places[row], chart: QUANTITIES[quantity].title };
    },
  };
}

export function instrumentsSection(report: Report, { axis, isPartial, rows }: InstrumentsData): Markup {
  const remarks = [
    AXIS_REMARKS[axis],
    isPartial && "Readings from before the first time or after the last are not drawn.",
    (rows ?? report).isThinned && THINNED,
  ];
  return chartsCard("instruments", "Instruments", html`<span>${joined(remarks, " ")}</span>`);
}

export function readingsSection(
  { stats: { instruments }, units }: Report,
  charts: InstrumentCharts | null,
): Markup | null {
  if (instruments === null) return null;
  const shown = byQuantity(instruments);
  const rows = shown.map(([quantity, figures]) => {
    const [min, median, max] = spelledSpread(quantity, figures, units);
    const linked = (end: "min" | "max", text: string) =>
      linkTo(figures[`${end}At`] && (charts?.targetOf(quantity, end) ?? null), text);
    return [
      html`<span title="From ${figures.sources.join(", ")}">${QUANTITIES[quantity].title}</span> <span class="aside">${scaleOf(quantity, units).unit}</span>`,
      linked("min", min),
      median,
      linked("max", max),
      grouped(figures.readings),
    ];
  });
  const remarks = readingRemarks(shown, units).join(" ");
  return card("readings", "Readings", [
    table(["", "Min", "Median", "Max", "Count"], rows),
    remarks !== "" && html`<p class="aside">${remarks}</p>`,
  ]);
}
