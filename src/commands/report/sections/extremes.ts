// When and where the log reached its highs and lows.
import type { Moment } from "../../../analysis/stats/types.js";
import { plainTime } from "../../../cli/drawing.js";
import { spelledPosition } from "../../../cli/html/degrees.js";
import { type Content, card, linkTo, type Markup, table } from "../../../cli/html/markup.js";
import type { Target } from "../../../cli/html/page-data.js";
import { scaleOf } from "../../../cli/quantities.js";
import { fixed, type Units } from "../../../cli/units.js";
import { type InstrumentQuantity, QUANTITIES } from "../../../model/readings.js";
import type { Results } from "../analysis.js";
import { CHART_TITLES } from "../charts-data.js";
import type { InstrumentCharts } from "../instruments-data.js";
import type { Timeline } from "../timeline.js";

/** Those that a skipper asks for. The table of readings links all the others. */
const READINGS: readonly (readonly [label: string, end: "min" | "max", ...InstrumentQuantity[]])[] = [
  ["Least", "min", "depthMeters", "depthBelowSurfaceMeters", "depthBelowKeelMeters"],
  ["Top", "max", "windSpeedMps", "trueWindSpeedMps"],
];

export function targetAt(moment: Moment | null, timeline: Timeline, chart: string): Target | null {
  const spot = moment && timeline.hasLength ? timeline.spotAt(moment.line) : null;
  return spot && { seconds: spot.seconds, chart };
}

function placeOf({ seconds }: Target, { rows, axis }: Timeline): string | null {
  const row = rows.find((_, index) => axis.places[index] === seconds);
  return row === undefined || row.lat === null || row.lon === null ? null : spelledPosition(row.lat, row.lon, 5);
}

export function extremesSection(
  { stats }: Results,
  timeline: Timeline,
  instruments: InstrumentCharts | null,
  units: Units,
): Markup | null {
  const { extremes, maxSpeedMps, altitude, hdop, satellitesUsed } = stats;
  const row = (
    label: string,
    value: string,
    moment: Moment | null,
    target: Target | null,
    isOnTrack = true,
  ): Content[][] => {
    if (moment === null || target === null) return [];
    const when = moment.time === null ? `line ${moment.line}` : plainTime(moment.time);
    return [[label, value, linkTo(target, when), isOnTrack && placeOf(target, timeline)]];
  };
  const own = (label: string, value: string, moment: Moment | null, chart: string): Content[][] =>
    row(label, value, moment, targetAt(moment, timeline, chart));
  const varies = (low = 0, high = 0): boolean => low < high;
  const rows = [
    maxSpeedMps ? own("Top speed", units.speed(maxSpeedMps), extremes.maxSpeed, CHART_TITLES.speedMps) : [],
    ...READINGS.flatMap(([label, end, ...quantities]) =>
      quantities.map((quantity) => {
        const figures = stats.instruments?.[quantity];
        if (figures === undefined || instruments === null || !varies(figures.min, figures.max)) return [];
        const { convert, decimals, unit } = scaleOf(quantity, units);
        const name = `${label} ${QUANTITIES[quantity].title.toLowerCase()}`;
        const value = `${fixed(convert(figures[end]), decimals)} ${unit}`;
        return row(
          name,
          value,
          figures[`${end}At`],
          instruments.targetOf(quantity, end),
          instruments.data.axis === "track",
        );
      }),
    ),
    altitude && varies(altitude.minMeters, altitude.maxMeters)
      ? [
          ...own("Highest", units.length(altitude.maxMeters), extremes.maxAltitude, CHART_TITLES.altitudeMeters),
          ...own("Lowest", units.length(altitude.minMeters), extremes.minAltitude, CHART_TITLES.altitudeMeters),
        ]
      : [],
    hdop && varies(hdop.min, hdop.max)
      ? own("Worst HDOP", fixed(hdop.max, 2), extremes.maxHdop, CHART_TITLES.hdop)
      : [],
    satellitesUsed && varies(satellitesUsed.min, satellitesUsed.max)
      ? own("Fewest satellites", String(satellitesUsed.min), extremes.minSatellitesUsed, CHART_TITLES.satellitesUsed)
      : [],
  ].flat();
  return rows.length === 0 ? null : card("extremes", "Extremes", table(["", "", "Time, UTC", "Place"], rows, true));
}
