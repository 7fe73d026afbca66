import uPlot from "uplot";
import { clockAt, clockOfRow, spelledTime } from "../clock-ticks.js";
import type { Cell, Chart, Mark } from "../page-data.js";
import { followButtons, followFingers, followKeys, followMouse } from "./chart-controls.js";
import { type ChartLayout, chartOptions, linesOf, spelledValue } from "./chart-options.js";
import { byId, element, onResize, onThemeChange } from "./dom.js";
import type { PageView } from "./page-view.js";
import { key } from "./track-layer.js";

const OFF_CHART = -10;

function spelledCell(cell: Cell, chart: Chart): string {
  if (typeof cell !== "number") return cell === null ? "none" : "–";
  return `${spelledValue(cell, chart.decimals, chart)} ${chart.unit}`.trim();
}

function addChart(
  holder: HTMLElement,
  chart: Chart,
  marks: readonly Mark[],
  view: PageView,
  layout: ChartLayout,
): void {
  const reading = element("output", "");
  const title = element("h3", "", `${chart.title} `, element("span", "", chart.unit));
  if (chart.others?.length)
    title.append(...linesOf(chart).flatMap(({ tone, label }) => (label ? key(tone, label) : [])));
  const figure = holder.appendChild(element("div", "chart", element("div", "bar", title, reading)));
  figure.dataset.title = chart.title;
  const columns = linesOf(chart).map(({ values }) => values);
  // uPlot breaks a line at null, and passes over undefined.
  const drawn = columns.map((cells) => cells.map((cell) => (cell === "" ? undefined : cell)));
  const options = chartOptions(view, chart, marks, figure.clientWidth, layout);
  const plot = new uPlot(options, [view.rows.seconds, ...drawn], figure);
  const placeCursor = (): void => {
    const { value: time } = view.cursor;
    const left = time === null ? OFF_CHART : plot.valToPos(time, "x");
    // Moving it during a drag would move the edge of the selection.
    if (plot.select.width > 0 || (plot.over.matches(":active") && matchMedia("(hover)").matches)) return;
    plot.setCursor({ left: left > plot.width ? OFF_CHART : left, top: 1 }, false);
  };
  plot.hooks.draw = [() => queueMicrotask(placeCursor)];
  plot.over.addEventListener("mouseup", () => setTimeout(placeCursor));
  onResize(figure, () => plot.setSize({ width: figure.clientWidth, height: plot.height }));
  onThemeChange(() => plot.redraw(false));
  followMouse(plot, view);
  view.cursor.follow((time) => {
    const { row } = view;
    const cells = columns.map((column) => (row === null ? "" : column[row]));
    reading.value = time === null ? "" : cells.map((cell) => spelledCell(cell, chart)).join(" · ");
    placeCursor();
  });
  view.range.follow(() => plot.setScale("x", { min: view.shown[0], max: view.shown[1] }));
}

function spelledMoment({ rows, row }: PageView, time: number, isByLine: boolean): string {
  if (isByLine) return `line ${Math.round(time)}`;
  const shown = row === null ? null : clockOfRow(rows, row);
  if (shown !== null) return spelledTime(shown);
  const estimate = clockAt(rows.stretches, time);
  return estimate === null ? "" : `about ${spelledTime(estimate.replace(/\.\d+/, ""))}`;
}

export function showCharts(marks: readonly Mark[], view: PageView, layout: ChartLayout): void {
  const holder = byId(`${layout.idPrefix}charts`);
  for (const [index, chart] of layout.charts.entries()) addChart(holder, chart, index === 0 ? marks : [], view, layout);
  const moment = byId(`${layout.idPrefix}moment`);
  view.cursor.follow((time) => {
    moment.textContent = time === null ? "" : spelledMoment(view, time, layout.isByLine);
  });
  followFingers(holder, view);
  followKeys(holder, view);
  followButtons(holder.closest("section") ?? holder, view);
}
