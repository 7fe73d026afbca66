import uPlot from "uplot";
import { clockAt, spelledTime } from "../clock-ticks.js";
import type { Chart, ChartsData, Mark } from "../page-data.js";
import { indexAt, nearestIndex } from "../search.js";
import { type ChartLayout, chartOptions, linesOf, spelledValue } from "./chart-options.js";
import { byId, element, onThemeChange } from "./dom.js";
import type { PageView } from "./shared.js";
import { key } from "./track-layer.js";

const STACKED: ChartLayout = { idPrefix: "", isTiled: false, isByLine: false };
const OFF_CHART = -10;
const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

function followPointer(plot: uPlot, { seconds, isThinned }: ChartsData, { cursor, range }: PageView): void {
  const point = ({ clientX }: MouseEvent): void => {
    const pointed = plot.posToVal(clientX - plot.over.getBoundingClientRect().left, "x");
    cursor.set(isThinned ? pointed : seconds[nearestIndex(seconds, pointed)]);
  };
  // uPlot follows the mouse by itself. Listening after it lets the cursor snap to an epoch.
  for (const type of ["mousemove", "pointermove", "pointerdown"] as const) plot.over.addEventListener(type, point);
  plot.over.addEventListener("mouseleave", () => cursor.set(null));
  plot.over.addEventListener("dblclick", () => range.set(null));
  plot.hooks.setSelect = [
    () => {
      const { left, width } = plot.select;
      const [from, to] = [plot.posToVal(left, "x"), plot.posToVal(left + width, "x")];
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      // At least one step of the series stays in view.
      if (width > 0) range.set([seconds[indexAt(seconds, from)], seconds[indexAt(seconds, to) + 1] ?? to]);
    },
  ];
}

function addChart(
  holder: HTMLElement,
  data: ChartsData,
  chart: Chart,
  marks: readonly Mark[],
  view: PageView,
  layout: ChartLayout,
): uPlot {
  const { seconds } = data;
  const reading = element("output", "");
  const title = element("h3", "", `${chart.title} `, element("span", "", chart.unit));
  if (chart.others?.length)
    title.append(...linesOf(chart).flatMap(({ tone, label }) => (label ? key(tone, label) : [])));
  const figure = holder.appendChild(element("div", "chart", element("div", "bar", title, reading)));
  const columns = linesOf(chart).map(({ values }) => values);
  const plot = new uPlot(chartOptions(data, chart, marks, figure.clientWidth, layout), [seconds, ...columns], figure);
  new ResizeObserver(() => plot.setSize({ width: figure.clientWidth, height: plot.height })).observe(figure);
  followPointer(plot, data, view);
  view.cursor.follow((time) => {
    const spelled = (value: number | null): string =>
      value === null ? "none" : `${spelledValue(value, chart.decimals, chart)} ${chart.unit}`.trim();
    reading.value =
      time === null ? "" : columns.map((values) => spelled(values[nearestIndex(seconds, time)])).join(" · ");
    const left = time === null ? OFF_CHART : plot.valToPos(time, "x");
    // Moving it during a drag would move the edge of the selection.
    if (!plot.over.matches(":active")) plot.setCursor({ left: left > plot.width ? OFF_CHART : left, top: 1 }, false);
  });
  view.range.follow((range) => {
    const [min, max] = range ?? [seconds[0], seconds[seconds.length - 1]];
    plot.setScale("x", { min, max });
  });
  return plot;
}

export function showCharts(data: ChartsData, marks: readonly Mark[], view: PageView, layout = STACKED): void {
  const { seconds, times, isThinned } = data;
  const { cursor, range } = view;
  const holder = byId(`${layout.idPrefix}charts`);
  const plots = data.charts.map((chart, index) =>
    addChart(holder, data, chart, index === 0 ? marks : [], view, layout),
  );
  onThemeChange(() => {
    for (const plot of plots) plot.redraw();
  });

  const moment = byId(`${layout.idPrefix}moment`);
  const spelledPlace = (time: number): string => {
    if (layout.isByLine) return `line ${Math.round(time)}`;
    const shown = isThinned || times === null ? clockAt(data.stretches, time) : times[nearestIndex(seconds, time)];
    return shown === null ? "" : spelledTime(shown);
  };
  cursor.follow((time) => {
    moment.textContent = time === null ? "" : spelledPlace(time);
  });
  holder.addEventListener("keydown", (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const step = KEY_STEPS[event.key] * (event.shiftKey ? 10 : 1);
    const index = cursor.value === null ? 0 : nearestIndex(seconds, cursor.value) + step;
    cursor.set(seconds[Math.min(seconds.length - 1, Math.max(0, index))]);
  });

  const reset = byId(`${layout.idPrefix}reset-zoom`);
  reset.addEventListener("click", () => range.set(null));
  range.follow((zoomed) => {
    reset.hidden = zoomed === null;
  });
}
