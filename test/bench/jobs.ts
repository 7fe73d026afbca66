// What is timed, and how to tell from each output that the whole log was read right.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../../bin/nmea.js", import.meta.url));

export interface Job {
  readonly name: string;
  command(log: string, output: string): readonly string[];
  /** It takes the log on standard input. */
  readonly readsStdin?: boolean;
  /** It writes the output file itself; otherwise that takes its standard output. */
  readonly writesFile?: boolean;
  /** Matches once for each fix, within a line, and captures its `lat` and `lon`. `stats` gives a count and bounds. */
  readonly fixes?: RegExp | "stats";
  /** Fixes at the start that the tool is known to leave out. */
  readonly drops?: number;
  /** Some versions of the tool give each fix the position of the one before. */
  readonly mayLag?: boolean;
  /** The tool may give a fix twice in a row. */
  readonly repeats?: boolean;
  /** For a tool that writes fewer than nine decimals. */
  readonly toleranceDegrees?: number;
  /** It validates copies of the log, and reports each in JSON. */
  readonly copies?: { readonly count: number; readonly sentencesPerFix: number };
}

export const RMC_POSITION = /RMC,[^,]*,A,(?<lat>[\d.]+,[NS]),(?<lon>[\d.]+,[EW])/g;
const JSON_POSITION = /"lat":(?<lat>[-\d.]+),"lon":(?<lon>[-\d.]+)/g;
export const CSV_POSITION = /Z,(?<lat>[^,]+),(?<lon>[^,]+)/g;
export const GPX_POSITION = /<trkpt lat="(?<lat>[^"]+)" lon="(?<lon>[^"]+)"/g;

function ours(args: readonly string[], fixes?: Job["fixes"], name = args[0]): Job {
  return { name: `nmea ${name}`, command: (log) => [process.execPath, BIN, ...args, log], fixes };
}

function convert(format: string, fixes: RegExp): Job {
  return ours(["convert", "--to", format], fixes, `convert --to ${format}`);
}

export const OUR_GPX = convert("gpx", GPX_POSITION);
export const OUR_CSV = convert("csv", CSV_POSITION);

export const OUR_JOBS: readonly Job[] = [
  OUR_GPX,
  convert("geojson", /^\[(?<lon>[-\d.]+),(?<lat>[-\d.]+)/gm),
  OUR_CSV,
  convert("kml", /<gx:coord>(?<lon>\S+) (?<lat>[-\d.]+)/g),
  convert("jsonl", JSON_POSITION),
  convert("nmea", RMC_POSITION),
  ours(["validate"]),
  ours(["stats", "--format", "json"], "stats"),
  ours(["leap"]),
];

export const POS2KML: Job = {
  name: "pos2kml -gpx -a -tu",
  command: (log, output) => ["pos2kml", "-gpx", "-a", "-tu", "-o", output, log],
  writesFile: true,
  fixes: GPX_POSITION,
};

/** It spends the first epoch learning which sentence ends one. */
export const GPSDECODE: Job = {
  name: "gpsdecode",
  command: () => ["gpsdecode"],
  readsStdin: true,
  fixes: JSON_POSITION,
  drops: 1,
};
/** With UBX it reports some fixes twice. */
export const GPSDECODE_UBX: Job = { ...GPSDECODE, drops: 0, repeats: true };

export const PEER_JOBS: readonly Job[] = [
  POS2KML,
  {
    name: "gpsbabel -i nmea -o gpx",
    command: (log) => ["gpsbabel", "-i", "nmea", "-f", log, "-o", "gpx", "-F", "-"],
    fixes: GPX_POSITION,
    // 1.8.0 does on these logs.
    mayLag: true,
  },
  GPSDECODE,
];

const DECODE = ["decode", "--format", "jsonl"];
export const OUR_DECODE = ours(DECODE, /"type":"RMC".*?"lat":(?<lat>[-\d.]+),"lon":(?<lon>[-\d.]+)/g, DECODE.join(" "));
export const OUR_AIS_DECODE: Job = { ...OUR_DECODE, fixes: JSON_POSITION };
export const GPSDECODE_AIS: Job = { ...GPSDECODE, drops: 0, fixes: /"lon":(?<lon>[-\d.]+),"lat":(?<lat>[-\d.]+)/g };

export const GPSBABEL_CSV: Job = {
  name: "gpsbabel -i gpx -o unicsv",
  command: (log) => ["gpsbabel", "-t", "-i", "gpx", "-f", log, "-o", "unicsv", "-F", "-"],
  fixes: /^\d+,(?<lat>[-\d.]+),(?<lon>[-\d.]+)/gm,
  toleranceDegrees: 1e-6,
};

export const GPSBABEL_UNICSV: Job = {
  name: "gpsbabel -i unicsv -o gpx",
  command: (log) => ["gpsbabel", "-t", "-i", "unicsv", "-f", log, "-o", "gpx", "-F", "-"],
  fixes: GPX_POSITION,
};

/** @param paths Copies of the track log. */
export function validateMany(paths: readonly string[], jobs: number): Job {
  return {
    name: `nmea validate --jobs ${jobs}`,
    command: () => [process.execPath, BIN, "validate", "--format", "json", "--jobs", String(jobs), ...paths],
    copies: { count: paths.length, sentencesPerFix: 4 },
  };
}

/** With `--jobs 1` alone, Node still compiles and collects garbage on the other cores. */
export function onOneCore(job: Job): Job {
  return {
    ...job,
    name: `taskset -c 0 ${job.name}`,
    command: (...paths) => ["taskset", "-c", "0", ...job.command(...paths)],
  };
}

export const BARE_NODE: Job = { name: "node -e 0", command: () => [process.execPath, "-e", "0"] };

export function isInstalled(job: Job): boolean {
  return spawnSync(job.command("", "")[0], ["-h"], { stdio: "ignore" }).error === undefined;
}
