// The headings that are known: the product's own, and those of other programs.
import { columnNameOf } from "../../model/quantity-columns.js";
import { type InstrumentQuantity, QUANTITIES } from "../../model/readings.js";
import { lettersOf, type UnitKind, unitNamed } from "./units.js";

type Definition = readonly [measure: UnitKind | "time" | "text", names: string];

/** The first name is that of `--columns` and `--csv-map`. Where a table has several, the earlier wins. */
const FIX_FIELDS = {
  time: [
    "time",
    "time utc_time utc_t utc datetime datetime_utc iso_time timestamp unix_time unix_timestamp unix epoch date_time_original time_of_day local_time lcl_time",
  ],
  date: ["time", "date utc_date utc_d date_stamp local_date lcl_date"],
  zone: ["text", "utc_offset utc_ofst"],
  received: ["time", "received received_at"],
  lat: ["coordinate", "lat latitude"],
  lon: ["coordinate", "lon longitude lng long"],
  northSouth: ["text", "n_s lat_dir lat_hem lat_ref latitude_ref"],
  eastWest: ["text", "e_w lon_dir lon_hem lon_ref longitude_ref"],
  altitudeMeters: [
    "length",
    "alt_m alt_msl altitude_msl altitude_above_sea_level height_msl h_msl orthometric_height altitude elevation ele elev height",
  ],
  ellipsoidHeightMeters: [
    "length",
    "ellipsoid_m ellipsoid_height ellipsoidal_height height_ellipsoid alt_ellipsoid altitude_ellipsoid h_ell hae",
  ],
  geoidMeters: ["length", "geoid_m geoid_height geoid_separation undulation"],
  speedMps: ["speed", "speed_mps sog speed_over_ground ground_speed gnd_spd velocity vel"],
  courseDeg: ["direction", "course_deg cog course_over_ground bearing"],
  valid: ["text", "valid fix fix_type status"],
  mode: ["text", "mode"],
  quality: ["text", "quality fix_quality"],
  satellitesUsed: ["plain", "sats_used satellites_used sat_used satellites sats sat num_sats nsat num_sv"],
  satellitesInView: ["plain", "sats_in_view satellites_in_view sat_in_view"],
  hdop: ["plain", "hdop"],
  vdop: ["plain", "vdop"],
  pdop: ["plain", "pdop"],
  horizontalErrorMeters: ["length", "h_error_m horizontal_error horizontal_accuracy accuracy h_acc eph"],
  verticalErrorMeters: ["length", "v_error_m vertical_error vertical_accuracy v_acc epv"],
  dgpsAgeSeconds: ["seconds", "dgps_age_s age_of_dgps_data"],
  dgpsStation: ["text", "dgps_station dgps_id"],
  meanSnrDbHz: ["plain", "cn0_dbhz mean_snr"],
  receiver: ["text", "receiver"],
  mmsi: ["plain", "mmsi"],
  file: ["text", "file"],
  label: ["text", "label name file_name source_file image photo"],
  type: ["text", "type"],
  line: ["text", "line index no"],
} as const satisfies Record<string, Definition>;

const OTHER_READINGS: Partial<Record<InstrumentQuantity, string>> = {
  headingDeg: "true_heading compass_heading",
  waterSpeedMps: "stw",
  windSpeedMps: "aws",
  windAngleDeg: "awa",
  trueWindSpeedMps: "tws",
  trueWindAngleDeg: "twa",
  trueWindDirectionDeg: "twd",
  airTemperatureCelsius: "oat",
};

export type Field = keyof typeof FIX_FIELDS | InstrumentQuantity;

export const FIELDS = {
  ...FIX_FIELDS,
  ...Object.fromEntries(
    (Object.keys(QUANTITIES) as InstrumentQuantity[]).map((key) => [
      key,
      [QUANTITIES[key].dimension, `${columnNameOf(key)} ${key} ${OTHER_READINGS[key] ?? ""}`.trim()],
    ]),
  ),
} as Readonly<Record<Field, Definition>>;

export const FIELD_KEYS = Object.keys(FIELDS) as Field[];

export function isKnownUnit(field: Field, unit: string): boolean {
  const [measure] = FIELDS[field];
  return measure !== "time" && measure !== "text" && unitNamed(measure, lettersOf(unit)) !== undefined;
}

export function mainName(field: Field): string {
  return FIELDS[field][1].split(" ")[0];
}

/** What a program's columns mean where their headings do not say. It is known by having all of `marks`. */
interface Layout {
  readonly marks: readonly string[];
  /** Headings by their letters, each with the heading that would have said it all. */
  readonly means: Readonly<Record<string, string>>;
  readonly notice?: string;
}

export const LAYOUTS: readonly Layout[] = [
  // GPSBabel's unicsv
  { marks: ["no", "latitude", "longitude"], means: { altitude: "alt_m", speed: "speed_mps", depth: "depth_m" } },
  // GPSLogger for Android
  {
    marks: ["provider", "bearing", "elevation"],
    means: { elevation: "alt_m", accuracy: "h_error_m", speed: "speed_mps", geoidheight: "geoid_m" },
  },
  // BasicAirData's GPS Logger
  { marks: ["type", "datetime", "geoidheightm"], means: { datetime: "time_utc" } },
  // Qstarz and BT747
  { marks: ["index", "rcr"], means: { heading: "course_deg" } },
  // Columbus
  {
    marks: ["index", "tag", "latitudens"],
    means: { date: "date_ymd", time: "time_hhmmss", height: "alt_m", speed: "speed_kmh", heading: "course_deg" },
  },
  // Garmin's G1000
  {
    marks: ["lcldate", "utcofst"],
    means: { altmsl: "alt_ft", gndspd: "speed_kn", oat: "air_temp_c", hdg: "magnetic_heading_deg" },
  },
  // Google's ground truth
  {
    marks: ["latitudedegrees", "altitudemeters", "unixtimemillis"],
    means: {},
    notice:
      "in Google's ground truth, AltitudeMeters is above the ellipsoid; if this is such a file, give --csv-map ellipsoid_m=AltitudeMeters",
  },
  // PX4
  {
    marks: ["timeutcusec"],
    means: {
      lat: "lat_e7",
      lon: "lon_e7",
      alt: "alt_mm",
      altellipsoid: "ellipsoid_mm",
      eph: "h_error_m",
      epv: "v_error_m",
      fixtype: "mode",
      timestamp: "line",
    },
  },
];

const TIME_UNIT =
  /^(utc|gmt|z|gpst|local)?(iso(8601)?|unix|epoch|[mun]?s|u?sec|(milli|micro|nano)?(s|seconds?)|dmy|mdy|ymd|hhmmss)?(utc)?$/;
const PREFIX = /^(gps|gnss|position|location|osd)/;

/** By their letters, without a unit. */
const NAMES = new Map(
  FIELD_KEYS.flatMap((field) =>
    FIELDS[field][1].split(" ").map((name, rank) => {
      const unitAt = [...name].findIndex((letter, at) => /[_A-Z]/.test(letter) && isKnownUnit(field, name.slice(at)));
      return [lettersOf(unitAt < 0 ? name : name.slice(0, unitAt)), { field, rank }] as const;
    }),
  ),
);

export interface Meaning {
  readonly field: Field;
  readonly rank: number;
  /** As written in brackets, or the letters that follow the name. It need not be a unit that is known. */
  readonly unit: string;
}

function isUnitOf(field: Field, letters: string): boolean {
  return FIELDS[field][0] === "time" ? TIME_UNIT.test(letters) : letters === "" || isKnownUnit(field, letters);
}

export function bracketedIn(heading: string): string {
  return /[([]([^)\]]*)/.exec(heading)?.[1].trim() ?? "";
}

export function meaningOf(heading: string): Meaning | null {
  const whole = lettersOf(heading.split(/[([]/)[0]);
  for (const letters of [whole, whole.replace(PREFIX, "")]) {
    for (let length = Math.min(letters.length, 40); length > 0; length--) {
      const named = NAMES.get(letters.slice(0, length));
      const suffix = letters.slice(length);
      if (named && isUnitOf(named.field, suffix)) return { ...named, unit: suffix || bracketedIn(heading) };
    }
  }
  return null;
}
