// How one chart looks. Colours are functions, so that a redraw follows the theme.
import uPlot from "uplot";
import { type AxisTick, clockTicks } from "../clock-ticks.js";
import type { Chart, Mark, Rows } from "../page-data.js";
import { decimalsOf, multiples, roundStep } from "../steps.js";
import { color } from "./dom.js";
import type { PageView } from "./page-view.js";

const HEIGHT_OF_ALL_PLOTS = 360;
const TILE_HEIGHT = 96;
const TIME_AXIS_HEIGHT = 36;
const TICK_SPACING_PIXELS = 60;
const VALUE_SPACING_PIXELS = 17;
const FEW_POINTS = 40;
const FONT = "11px system-ui, sans-serif";

const AXIS: uPlot.Axis = {
  font: FONT,
  stroke: () => color("muted"),
  grid: { stroke: () => color("rule"), width: 1 },
  ticks: { show: false },
  gap: 4,
};

/** How a set of charts stands on the page. */
export interface ChartLayout {
  readonly charts: readonly Chart[];
  /** Of the IDs of its elements. */
  readonly idPrefix: string;
  /** Side by side, each with its own labels, rather than stacked on one axis. */
  readonly isTiled: boolean;
  readonly isByLine: boolean;
}

function lineTicks(from: number, to: number, spacing: number): AxisTick[] {
  return multiples(roundStep(Math.max(1, spacing)), from, to).map((line) => ({ seconds: line, label: String(line) }));
}

/** With its decimals, and a direction within one turn. */
export function spelledValue(value: number, decimals: number, { isDirection }: Chart): string {
  return (isDirection ? (Number(value.toFixed(decimals)) + 360) % 360 : value).toFixed(decimals);
}

function timeAxis(data: Rows, isLabelled: boolean, { isByLine }: ChartLayout): uPlot.Axis {
  let ticks: AxisTick[] = [];
  return {
    ...AXIS,
    size: isLabelled ? TIME_AXIS_HEIGHT : 5,
    lineGap: 1.3,
    splits(plot, _axis, from, to) {
      const spacing = ((to - from) * TICK_SPACING_PIXELS * uPlot.pxRatio) / plot.bbox.width;
      ticks = isByLine ? lineTicks(from, to, spacing) : clockTicks(data.stretches, from, to, spacing);
      return ticks.map(({ seconds }) => seconds);
    },
    values: () => ticks.map(({ label }) => (isLabelled ? label : "")),
  };
}

function valueAxis(chart: Chart): uPlot.Axis {
  let step = 1;
  return {
    ...AXIS,
    size: 44,
    splits(plot, _axis, low, high) {
      const least = ((high - low) * VALUE_SPACING_PIXELS * uPlot.pxRatio) / plot.bbox.height;
      step = roundStep(Math.max(least, chart.isCount ? 1 : 0));
      if (chart.unit === "°" && least > 20) step = least > 45 ? 90 : 45;
      return multiples(step, low, high);
    },
    values: (_plot, splits) => splits.map((value) => spelledValue(value, decimalsOf(step), chart)),
  };
}

function valueRange({ startsAtZero }: Chart): uPlot.Range.Function {
  return (_plot, low: number | null, high: number | null) => {
    if (low === null || high === null) return [0, 1];
    if (startsAtZero) return [Math.min(0, low), high > 0 ? high * 1.12 : 1];
    const margin = (high - low) * 0.12 || 1;
    return [low - margin, high + margin];
  };
}

function drawShades(plot: uPlot, { shades }: Rows, marks: readonly Mark[]): void {
  const { ctx, bbox } = plot;
  const band = (from: number, to: number, height: number, fill: string, leastPixels = 2): void => {
    const left = Math.max(bbox.left, plot.valToPos(from, "x", true));
    const right = Math.min(bbox.left + bbox.width, plot.valToPos(to, "x", true));
    ctx.fillStyle = fill;
    if (right >= left) ctx.fillRect(left, bbox.top, Math.max(right - left, leastPixels * uPlot.pxRatio), height);
  };
  const [outage, gap, error, warning] = ["outage", "gap", "error", "warning"].map(color);
  ctx.save();
  for (const [from, to, tone] of shades)
    band(from, to, bbox.height, tone === "gap" ? gap : outage, tone === "gap" ? 0.5 : 2);
  for (const { seconds, severity } of marks.toReversed()) {
    band(seconds, seconds, 7 * uPlot.pxRatio, severity === "error" ? error : warning);
  }
  ctx.restore();
}

/** The chart's own line, then its others. */
export function linesOf(chart: Chart): Pick<Chart, "tone" | "label" | "values">[] {
  return [chart, ...(chart.others ?? [])];
}

function line(
  { isCount, isDotted, startsAtZero, others = [] }: Chart,
  { values, tone }: Pick<Chart, "tone" | "values">,
): uPlot.Series {
  const stroke = (): string => color(tone);
  if (isDotted) return { stroke, paths: () => null, points: { show: true, size: 2.5, width: 0, fill: stroke } };
  // One or two values between breaks may make a line too short to see, so they get dots.
  const rows = [...values.keys()].filter((row) => values[row] !== "");
  const startsThree = (index: number): boolean =>
    [0, 1, 2].every((next) => typeof values[rows[index + next]] === "number");
  const dots = rows.filter((_, index) => rows.length <= FEW_POINTS || ![index - 2, index - 1, index].some(startsThree));
  return {
    stroke,
    fill: startsAtZero && others.length === 0 ? () => `${color(tone)}1c` : undefined,
    width: 1.5,
    paths: isCount ? uPlot.paths.stepped?.({ align: 1 }) : undefined,
    points: { show: false, filter: dots, size: 4, width: 0, fill: stroke },
  };
}

/** @param marks Ticked along the top edge. */
export function chartOptions(
  view: PageView,
  chart: Chart,
  marks: readonly Mark[],
  width: number,
  layout: ChartLayout,
): uPlot.Options {
  const data = view.rows;
  const isLabelled = layout.isTiled || chart === layout.charts.at(-1);
  const lines = linesOf(chart);
  return {
    width,
    height:
      (layout.isTiled ? TILE_HEIGHT : HEIGHT_OF_ALL_PLOTS / layout.charts.length) + (isLabelled ? TIME_AXIS_HEIGHT : 5),
    padding: [5, 20, 0, 0],
    legend: { show: false },
    cursor: {
      y: false,
      drag: { setScale: false, dist: 6 },
      dataIdx: () => view.row,
      points: { size: 7, fill: (_plot, series) => color(lines[series - 1].tone) },
    },
    scales: { x: { time: false }, y: { range: valueRange(chart) } },
    axes: [timeAxis(data, isLabelled, layout), valueAxis(chart)],
    series: [{}, ...lines.map((drawn) => line(chart, drawn))],
    // Instruments may go on while there is no fix.
    hooks: { drawAxes: layout.isTiled ? [] : [(plot) => drawShades(plot, data, marks)] },
  };
}
