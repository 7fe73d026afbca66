import type { StatsCollector } from "../../analysis/stats/collector.js";
import { CHANNELS, type SeriesName } from "../../analysis/stats/series.js";
import { sparkline } from "../../cli/drawing.js";
import type { TextStyle } from "../../cli/style.js";
import { fixed } from "../../cli/units.js";

const COLUMNS = 40;
/** Fewer points show no trend. */
const FEWEST_POINTS = 10;

/** Below `leastRange` a value counts as steady, since a sparkline stretches any range to its full height. */
const TRENDS: Record<SeriesName, { readonly label: string; readonly leastRange: number }> = {
  speedMps: { label: "Speed", leastRange: 0.5 },
  altitudeMeters: { label: "Altitude", leastRange: 1 },
  satellitesUsed: { label: "Satellites", leastRange: 2 },
  hdop: { label: "HDOP", leastRange: 0.25 },
  meanSnrDbHz: { label: "Mean C/N0", leastRange: 3 },
};

/** The values in each of equal shares of the log. */
function columnsOf(values: readonly (number | null)[]): number[][] {
  const count = Math.min(COLUMNS, values.length);
  const edge = (column: number): number => Math.floor((column * values.length) / count);
  return Array.from({ length: count }, (_, column) =>
    values.slice(edge(column), edge(column + 1)).filter((value) => value !== null),
  );
}

function spelledRange(channel: SeriesName, low: number, high: number, { units }: TextStyle): string {
  const spell = {
    speedMps: (mps: number) => units.speed(mps),
    altitudeMeters: (meters: number) => units.length(meters, high - low < 100 ? 1 : 0),
    satellitesUsed: (count: number) => `${count} used`,
    hdop: (dop: number) => fixed(dop, 2),
    meanSnrDbHz: (snr: number) => `${fixed(snr, 0)} dB-Hz`,
  }[channel];
  return `${spell(low).split(" ")[0]} to ${spell(high)}`;
}

/** A sparkline for each value that changes enough. */
export function trends(collector: StatsCollector, style: TextStyle): string {
  const series = collector.series();
  return CHANNELS.map((channel) => {
    const columns = columnsOf(series[channel]);
    const values = columns.flat();
    if (values.length < FEWEST_POINTS) return "";
    const [low, high] = [Math.min(...values), Math.max(...values)];
    if (high - low < TRENDS[channel].leastRange) return "";
    const range = spelledRange(channel, low, high, style);
    const means = columns.map((column) =>
      column.length === 0 ? null : column.reduce((a, b) => a + b) / column.length,
    );
    const label = channel === "speedMps" && collector.hasStepSpeeds ? "Step speed" : TRENDS[channel].label;
    return `  ${label.padEnd(12)}${style.colors.cyan(sparkline(means, low, high))}  ${range}\n`;
  }).join("");
}
