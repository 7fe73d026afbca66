// When and where the log reached its highs and lows.
import type { Moment } from "../../../analysis/stats/types.js";
import { type Extreme, extremesCard, type Markup } from "../../../cli/html/markup.js";
import { scaleOf } from "../../../cli/quantities.js";
import { fixed } from "../../../cli/units.js";
import { type InstrumentQuantity, QUANTITIES } from "../../../model/readings.js";
import type { Report } from "../analysis.js";
import { CHART_TITLES } from "./charts.js";
import type { InstrumentCharts } from "./instruments.js";

/** Those that a skipper asks for. The table of readings links all the others. */
const READINGS: readonly (readonly [InstrumentQuantity, "min" | "max"])[] = [
  ["depthMeters", "min"],
  ["depthBelowSurfaceMeters", "min"],
  ["depthBelowKeelMeters", "min"],
  ["windSpeedMps", "max"],
  ["trueWindSpeedMps", "max"],
];

function timeOf({ time, line }: Moment): string {
  return time ?? `line ${line}`;
}

function trackExtremes({ stats, timeline, units }: Report): Extreme[] {
  const { extremes, maxSpeedMps, altitude, hdop, satellitesUsed } = stats;
  const at = (name: string, value: string, moment: Moment | null, chart: string): Extreme[] => {
    const target = timeline.targetOf(moment, chart);
    if (moment === null || target === null) return [];
    return [{ name, value, time: timeOf(moment), position: timeline.positionAt(target), target }];
  };
  return [
    maxSpeedMps ? at("Top speed", units.speed(maxSpeedMps), extremes.maxSpeed, CHART_TITLES.speedMps) : [],
    altitude && altitude.minMeters < altitude.maxMeters
      ? [
          ...at("Highest", units.length(altitude.maxMeters), extremes.maxAltitude, CHART_TITLES.altitudeMeters),
          ...at("Lowest", units.length(altitude.minMeters), extremes.minAltitude, CHART_TITLES.altitudeMeters),
        ]
      : [],
    hdop && hdop.min < hdop.max ? at("Worst HDOP", fixed(hdop.max, 2), extremes.maxHdop, CHART_TITLES.hdop) : [],
    satellitesUsed && satellitesUsed.min < satellitesUsed.max
      ? at("Fewest satellites", String(satellitesUsed.min), extremes.minSatellitesUsed, CHART_TITLES.satellitesUsed)
      : [],
  ].flat();
}

function readingExtremes({ stats, timeline, units }: Report, charts: InstrumentCharts): Extreme[] {
  return READINGS.flatMap(([quantity, end]) => {
    const figures = stats.instruments?.[quantity];
    const moment = figures?.[`${end}At`];
    const target = charts.targetOf(quantity, end);
    if (!moment || target === null || figures.min === figures.max) return [];
    const { convert, decimals, unit } = scaleOf(quantity, units);
    return {
      name: `${end === "min" ? "Least" : "Top"} ${QUANTITIES[quantity].title.toLowerCase()}`,
      value: `${fixed(convert(figures[end]), decimals)} ${unit}`,
      time: timeOf(moment),
      position: charts.data.axis === "track" ? timeline.positionAt(target) : null,
      target,
    };
  });
}

export function extremesSection(report: Report, instruments: InstrumentCharts | null): Markup | null {
  const readings = instruments === null ? [] : readingExtremes(report, instruments);
  return extremesCard("Extremes", [...readings, ...trackExtremes(report)]);
}
