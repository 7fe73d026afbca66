import { sep } from "node:path";
import type { Filters } from "../../analysis/filters/track-filter.js";
import { choice, flag, list, longName, parsed, type ValuesOf } from "../../cli/options.js";
import { compressionOf, formatExtensionOf, statOf } from "../../cli/output.js";
import { NmeaError } from "../../errors.js";
import { FIX_QUALITIES } from "../../model/fix.js";
import { parseUtcTime, type UtcTime } from "../../model/utc-time.js";
import { readDelimiter } from "../../output/csv.js";
import { COLUMNS, columnsNamed } from "../../output/csv-columns.js";
import type { Format, FormatOptions } from "../../output/format.js";
import { ALL_RECEIVERS } from "../../pipeline/types.js";
import { readCount, readDuration, readNumber } from "../../text/values.js";
import { listed } from "../../text/words.js";
import type { TrackChoice } from "./converter.js";

/** @param dayClock The time of day that a date alone stands for. */
function readBound(text: string, dayClock: string): UtcTime {
  const time = parseUtcTime(text) ?? parseUtcTime(`${text}T${dayClock}`);
  if (time !== null) return time;
  throw new NmeaError(`"${text}" is not a time; write 2025-06-14T10:15:00Z, a date alone, or a time of day as 10:15`);
}

function readColumn(name: string): string {
  columnsNamed([name]);
  return name;
}

function readVessel(text: string): "all" | number {
  if (text === "all") return text;
  if (/^\d{1,10}$/.test(text)) return Number(text);
  throw new NmeaError(`"${text}" is not an MMSI; give its nine digits, or all`);
}

export const VESSELS_OPTION = list(
  "all|MMSI",
  "convert AIS reports instead of the own track: a track for each vessel",
  readVessel,
);

export const HOLD_OPTION = parsed(
  "DURATION",
  "let an instrument's reading fill later fixes for this long",
  readDuration,
);

export function chooseTracks(
  vessels: readonly ("all" | number)[] | undefined,
  receiver: string | undefined,
): TrackChoice {
  if (vessels === undefined) return { isPerReceiver: receiver === ALL_RECEIVERS };
  return { vessels: vessels.includes("all") ? "all" : vessels.filter((mmsi) => mmsi !== "all") };
}

/** Rows of several tracks must say whose they are. */
export function defaultColumns({ vessels, isPerReceiver }: TrackChoice): string[] | undefined {
  if (vessels !== undefined) return ["default", "mmsi"];
  return isPerReceiver ? ["default", "receiver"] : undefined;
}

export const FILTER_OPTIONS = {
  since: parsed("TIME", "keep fixes from this time on", (text) => readBound(text, "00:00")),
  until: parsed("TIME", "keep fixes up to this time", (text) => readBound(text, "23:59:60.999999999")),
  every: parsed("DURATION", "keep one fix in each such span", readDuration),
  maxHdop: parsed("N", "drop fixes with a higher HDOP", readNumber),
  minSats: parsed("N", "drop fixes from fewer satellites", readCount),
  minQuality: choice("quality", "drop fixes of a lower quality; from the lowest", FIX_QUALITIES),
  dropSpikes: flag("drop fixes that the track jumps to and returns from"),
  splitGap: parsed(
    "DURATION",
    "start a new segment after a longer gap (default: over a minute and over ten intervals)",
    readDuration,
  ),
};

export function chooseFilters(given: ValuesOf<typeof FILTER_OPTIONS>): Filters {
  const { since, until, every, maxHdop, minSats, minQuality, dropSpikes, splitGap } = given;
  const areDated = since?.day != null && until?.day != null;
  if (areDated && (since.day - until.day || since.secondOfDay - until.secondOfDay) > 0) {
    throw new NmeaError("--since is later than --until; swap them");
  }
  return { since, until, every, maxHdop, minSats, minQuality, dropSpikes, splitGap };
}

export const FORMAT_OPTIONS = {
  gpxVersion: choice("version", "gpx: the version to write", ["1.1", "1.0"]),
  points: flag("geojson: a feature for each fix"),
  columns: {
    ...list("A,B", `csv, parquet: default, all, or any of ${COLUMNS.map(({ name }) => name).join(", ")}`, readColumn),
    choices: ["default", "all", ...COLUMNS.map(({ name }) => name)],
  },
  delimiter: parsed("CHAR", "csv: the separator, such as ';' or tab", readDelimiter),
};

/** The folder that `-o` names: one that exists, or any name that ends in a slash. */
export function folderOf(output: string | undefined): string | null {
  if (output === undefined || output === "-") return null;
  return output.endsWith("/") || output.endsWith(sep) || statOf(output)?.isDirectory() ? output : null;
}

interface FormatChoice extends FormatOptions {
  readonly to?: string;
  readonly output?: string;
}

export function chooseFormat(formats: readonly Format[], given: FormatChoice): [Format, FormatOptions] {
  const { output = "" } = given;
  const extension = formatExtensionOf(output);
  const format = formats.find(({ name, extensions }) =>
    given.to === undefined ? extensions.includes(extension) : name === given.to,
  );
  if (format === undefined) {
    const cause = given.output === undefined ? "no output format" : `the name ${given.output} does not tell the format`;
    throw new NmeaError(`${cause}; give --to ${listed(formats.map(({ name }) => name))}`);
  }
  if (compressionOf(output) === "kmz" && format.name !== "kml") {
    throw new NmeaError(`${output} would hold KML, not ${format.name}; leave out --to, or choose another name`);
  }
  const misplaced = formats
    .flatMap(({ options = [] }) => options)
    .find((key) => given[key] !== undefined && !format.options?.includes(key));
  if (misplaced) {
    const owners = formats.filter(({ options }) => options?.includes(misplaced)).map(({ name }) => name);
    throw new NmeaError(`${longName(misplaced)} is for --to ${listed(owners)}, not ${format.name}; leave it out`);
  }
  const { gpxVersion, points, columns, delimiter = extension === "tsv" ? "\t" : undefined } = given;
  return [format, { gpxVersion, points, columns, delimiter }];
}
