import { sep } from "node:path";
import { choice, flag, grouped, list, longName, parsed, text, type ValuesOf } from "../../cli/options.js";
import { compressionOf, formatExtensionOf } from "../../cli/output.js";
import { NmeaError } from "../../errors.js";
import { statOf } from "../../input/file.js";
import { readDelimiter } from "../../output/csv.js";
import { COLUMNS, columnsNamed } from "../../output/csv-columns.js";
import type { Format, FormatOptions } from "../../output/format.js";
import { ALL_RECEIVERS } from "../../pipeline/types.js";
import { readDistance, readDuration } from "../../text/values.js";
import { listed } from "../../text/words.js";

function readColumn(name: string): string {
  columnsNamed([name]);
  return name;
}

function readVessel(given: string): "all" | number {
  if (given === "all") return given;
  if (/^\d{1,10}$/.test(given)) return Number(given);
  throw new NmeaError(`"${given}" is not an MMSI; give its nine digits, or all`);
}

/** What is converted, and how it is cut and thinned. */
export const TRACK_OPTIONS = grouped("Tracks", {
  vessels: list("all|MMSI", "convert AIS reports instead of the own track: a track for each vessel", readVessel),
  at: text("FILE", "write a point for each time in FILE: a list, or a CSV with times and names"),
  hold: parsed("DURATION", "let an instrument's reading fill later fixes for this long", readDuration),
  split: choice("part", "a track for each, or a file for each where -o is a folder", ["trip", "day"]),
  splitGap: parsed(
    "DURATION",
    "start a new segment after a longer gap (default: over a minute and over ten intervals)",
    readDuration,
  ),
  every: parsed("DURATION", "keep one fix in each such span", readDuration),
  simplify: parsed("DISTANCE", "drop fixes that lie within this distance of the line", readDistance),
});

export type TrackValues = ValuesOf<typeof TRACK_OPTIONS> & { readonly output?: string };

function hasTrackPerReceiver({ vessels }: TrackValues, receiver: string | undefined): boolean {
  return vessels === undefined && receiver === ALL_RECEIVERS;
}

/** Refuses options that could have no effect together. */
export function checkTracks(given: TrackValues, receiver: string | undefined, format: Format): void {
  const { vessels = [] } = given;
  const isPerReceiver = hasTrackPerReceiver(given, receiver);
  if (given.at !== undefined) {
    const other = (["split", "splitGap", "every", "simplify"] as const).find((key) => given[key] !== undefined);
    if (other) throw new NmeaError(`--at writes points and no track; leave out ${longName(other)}`);
    if (isPerReceiver || vessels.includes("all") || vessels.length > 1) {
      throw new NmeaError(`--at needs one track; name one ${isPerReceiver ? "receiver" : "vessel"}`);
    }
  }
  if (given.split === undefined || format.copier === undefined) return;
  if (folderOf(given.output) === null) {
    throw new NmeaError(`${format.name} has no tracks, so --split needs a folder; give one, as in -o ${given.split}s/`);
  }
  if (isPerReceiver) throw new NmeaError(`--split to ${format.name} needs one track; name one receiver`);
}

/** Rows of several tracks must say whose they are. */
export function defaultColumns(given: TrackValues, receiver: string | undefined): string[] | undefined {
  const { vessels, at, split } = given;
  const added = [vessels && "mmsi", hasTrackPerReceiver(given, receiver) && "receiver", (at ?? split) && "label"];
  return added.some(Boolean) ? ["default", ...added.flatMap((name) => name || [])] : undefined;
}

export const FORMAT_OPTIONS = grouped("Formats", {
  gpxVersion: choice("version", "gpx: the version to write", ["1.1", "1.0"]),
  points: flag("geojson: a feature for each fix"),
  columns: {
    ...list(
      "COLUMN,...",
      `csv, parquet: default, all, or any of ${COLUMNS.map(({ name }) => name).join(", ")}`,
      readColumn,
    ),
    choices: ["default", "all", ...COLUMNS.map(({ name }) => name)],
  },
  delimiter: parsed("CHAR", "csv: the separator, such as ';' or tab", readDelimiter),
});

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
