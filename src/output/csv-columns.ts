import type { Fix } from "../model/fix.js";
import type { Topic } from "../model/observation.js";
import { columnNameOf, knotsColumnOf } from "../model/quantity-columns.js";
import { type InstrumentQuantity, QUANTITIES } from "../model/readings.js";
import { MPS_PER_KMH, MPS_PER_KNOT, scaled } from "../model/units.js";
import type { UtcTime } from "../model/utc-time.js";
import { oneNamed } from "../text/nearest.js";
import { isPlaced, type LabelledFix } from "./format.js";

type Cell =
  | { readonly kind: "number" | "integer" | "height" | "degrees"; readonly value: (fix: Fix) => number | null }
  | { readonly kind: "time" | "clock"; readonly value: (fix: Fix) => UtcTime | null }
  | { readonly kind: "word" | "text"; readonly value: (fix: LabelledFix, file: string) => string | null };

export type Column = Cell & {
  readonly name: string;
  readonly meaning: string;
  readonly topics: readonly Topic[];
  readonly quantity?: InstrumentQuantity;
};

function column<Kind extends Cell["kind"]>(
  name: string,
  kind: Kind,
  value: (Cell & { kind: Kind })["value"],
  meaning: string,
  ...topics: Topic[]
): Column {
  return { name, kind, value, meaning, topics } as Column;
}

function ellipsoidHeight({ altitudeMeters, geoidMeters, ellipsoidHeightMeters = null }: Fix): number | null {
  return altitudeMeters === null || geoidMeters === null ? ellipsoidHeightMeters : altitudeMeters + geoidMeters;
}

function readingColumn(quantity: InstrumentQuantity): Column {
  const { title, dimension } = QUANTITIES[quantity];
  const meaning = dimension === "bow-angle" ? `${title}, clockwise from the bow` : title;
  return {
    ...column(columnNameOf(quantity), "number", (fix) => fix[quantity] ?? null, meaning, "instruments"),
    quantity,
  };
}

function knotsColumns(quantity: InstrumentQuantity): Column[] {
  const name = knotsColumnOf(quantity);
  if (name === null) return [];
  const knots = (fix: Fix): number | null => scaled(fix[quantity] ?? null, 1 / MPS_PER_KNOT);
  return [{ ...column(name, "number", knots, `${QUANTITIES[quantity].title}, in knots`, "instruments"), quantity }];
}

export const DEFAULT_COLUMNS: readonly Column[] = [
  column("time", "time", (fix) => fix.time, "UTC time"),
  column("lat", "degrees", (fix) => (isPlaced(fix) ? fix.lat : null), "Latitude, north positive"),
  column("lon", "degrees", (fix) => (isPlaced(fix) ? fix.lon : null), "Longitude, east positive"),
  column("alt_m", "height", (fix) => fix.altitudeMeters, "Altitude above mean sea level"),
  column("geoid_m", "height", (fix) => fix.geoidMeters, "Height of sea level above the ellipsoid"),
  column("speed_mps", "number", (fix) => fix.speedMps, "Speed over ground"),
  column("course_deg", "number", (fix) => fix.courseDeg, "Course over ground, true"),
  column("mode", "word", (fix) => fix.mode, "2d or 3d"),
  column("quality", "word", (fix) => fix.quality, "How the position was found"),
  column("sats_used", "integer", (fix) => fix.satellitesUsed, "Satellites used"),
  column("hdop", "number", (fix) => fix.hdop, "Horizontal dilution of precision"),
  column("vdop", "number", (fix) => fix.vdop, "Vertical dilution of precision"),
  column("pdop", "number", (fix) => fix.pdop, "Position dilution of precision"),
];

/** Their order is fixed, since `all` has given them so. Other columns follow.  */
const FIRST_COLUMNS: readonly Column[] = [
  ...DEFAULT_COLUMNS,
  column("file", "text", (_fix, file) => file, "The input's name"),
  column("line", "integer", (fix) => fix.line, "Line of the epoch's first position sentence"),
  column("received", "time", (fix) => fix.receivedAt, "The logger's timestamp beside that sentence"),
  column("speed_kn", "number", (fix) => scaled(fix.speedMps, 1 / MPS_PER_KNOT), "Speed in knots"),
  column("speed_kmh", "number", (fix) => scaled(fix.speedMps, 1 / MPS_PER_KMH), "Speed in km/h"),
  column("ellipsoid_m", "height", ellipsoidHeight, "Height above the WGS 84 ellipsoid"),
  column("h_error_m", "number", (fix) => fix.horizontalErrorMeters, "Estimated horizontal error", "errors"),
  column("v_error_m", "number", (fix) => fix.verticalErrorMeters, "Estimated vertical error", "errors"),
  readingColumn("headingDeg"),
  column("dgps_age_s", "number", (fix) => fix.dgpsAgeSeconds, "Age of the differential corrections"),
  column("dgps_station", "text", (fix) => fix.dgpsStation, "Reference station"),
  column("sats_in_view", "integer", (fix) => fix.satellitesInView, "Satellites in view", "sky"),
  column("cn0_dbhz", "number", (fix) => fix.meanSnrDbHz, "Mean C/N0 of the tracked signals", "sky"),
  ...(["depthMeters", "windAngleDeg", "windSpeedMps"] as const).map(readingColumn),
  ...(["trueWindDirectionDeg", "trueWindSpeedMps", "waterTemperatureCelsius"] as const).map(readingColumn),
  column("time_of_day", "clock", (fix) => fix.time, "UTC time without its date, as it was sent"),
  column("receiver", "text", (fix) => fix.receiver, "The receiver's ID"),
  column("mmsi", "integer", (fix) => fix.mmsi ?? null, "The vessel's MMSI, with --vessels"),
  column("label", "text", (fix) => fix.label ?? null, "The name of the time with --at, or of the track with --split"),
];

export const COLUMNS: readonly Column[] = [
  ...FIRST_COLUMNS,
  ...(Object.keys(QUANTITIES) as InstrumentQuantity[])
    .flatMap((quantity) => [readingColumn(quantity), ...knotsColumns(quantity)])
    .filter(({ name }) => !FIRST_COLUMNS.some((first) => first.name === name)),
];

/** `default` and `all` stand for those sets of columns. */
export function columnsNamed(names: readonly string[] = ["default"]): Column[] {
  return names.flatMap((name) => {
    if (name === "default") return DEFAULT_COLUMNS;
    return name === "all" ? COLUMNS : oneNamed("column", name, COLUMNS);
  });
}

export function columnQuantities(names?: readonly string[]): InstrumentQuantity[] {
  return columnsNamed(names).flatMap(({ quantity }) => quantity ?? []);
}

/** What these columns need decoded. */
export function columnTopics(names?: readonly string[]): Topic[] {
  return columnsNamed(names).flatMap(({ topics }) => topics);
}
