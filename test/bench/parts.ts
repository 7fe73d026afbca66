// Each part of the benchmark gives Markdown, a table at a time.
import { markdownTable } from "../../scripts/docs/markdown-table.js";
import { grouped } from "../../src/text/words.js";
import { trackOfLog } from "./check.js";
import {
  BARE_NODE,
  GPSBABEL_CSV,
  GPSBABEL_UNICSV,
  GPSDECODE,
  GPSDECODE_AIS,
  GPSDECODE_UBX,
  isInstalled,
  type Job,
  OUR_AIS_DECODE,
  OUR_CSV,
  OUR_DECODE,
  OUR_GPX,
  onOneCore,
  POS2KML,
  validateMany,
} from "./jobs.js";
import { benchLog, converted, copiesOf, type LogName } from "./logs.js";
import { type Measurement, measureInTurn } from "./measure.js";

export interface Plan {
  readonly ours: readonly Job[];
  readonly peers: readonly Job[];
  readonly logs: readonly LogName[];
  readonly megabytes: number;
  readonly runs: number;
}

const MANY_FILES = 24;
const SMALL_MEGABYTES = 0.01;
/** A start is short, so it takes more runs to steady the median. */
const START_RUNS_PER_RUN = 8;
const READER_MEGABYTES_PER_SECOND = 10;

function shown(value: number | null | undefined, decimals: number, unit: string): string {
  return value == null ? "-" : `${value.toFixed(decimals)}${unit}`;
}

function timesAsLong(one: Measurement | undefined, other: Measurement | undefined): string {
  return shown(one && other && one.seconds / other.seconds, 2, "×");
}

function timeAndMemory({ seconds, peakMegabytes }: Measurement): string[] {
  return [shown(seconds, 2, " s"), shown(peakMegabytes, 0, " MB")];
}

function section(title: string, head: readonly string[], rows: readonly (readonly string[])[]): string {
  return `### ${title}\n\n${markdownTable(head, rows, "l".padEnd(head.length, "r"))}`;
}

async function* speed({ ours, peers, logs, megabytes, runs }: Plan): AsyncGenerator<string> {
  for (const name of logs) {
    const log = benchLog(name, megabytes);
    const results = await measureInTurn([...ours, ...peers], log, runs);
    yield section(
      `${name}: ${megabytes} MB, ${grouped((await trackOfLog(log)).lats.length)} fixes`,
      ["Job", "Time", "Peak memory", "CPU time", "Speed against pos2kml", "Time against our GPX"],
      [...results].map(([job, result]) => [
        `\`${job.name}\``,
        ...timeAndMemory(result),
        shown(result.cpuSeconds, 2, " s"),
        timesAsLong(results.get(POS2KML), result),
        timesAsLong(result, results.get(OUR_GPX)),
      ]),
    );
  }
}

/** The jobs that have a peer of their own. */
async function* pairs({ megabytes, runs }: Plan): AsyncGenerator<string> {
  const [half, tenth] = [megabytes / 2, megabytes / 10];
  const small = benchLog("track", tenth);
  const copies = copiesOf(small, MANY_FILES);
  const all: (readonly [input: string, log: string, ours: Job, peer: Job])[] = [
    [`track, ${megabytes} MB`, benchLog("track", megabytes), OUR_DECODE, GPSDECODE],
    [`stamped, ${half} MB`, benchLog("stamped", half), OUR_GPX, GPSDECODE],
    [`ais, ${half} MB`, benchLog("ais", half), OUR_AIS_DECODE, GPSDECODE_AIS],
    [`ubx, ${half} MB`, benchLog("ubx", half), OUR_CSV, GPSDECODE_UBX],
    [`the GPX of ${tenth} MB of track`, converted(small, "gpx"), OUR_CSV, GPSBABEL_CSV],
    [`the CSV of ${half} MB of track`, converted(benchLog("track", half), "csv"), OUR_GPX, GPSBABEL_UNICSV],
    [`track, ${MANY_FILES} files of ${tenth} MB`, small, validateMany(copies, 2), validateMany(copies, 1)],
    [`track, ${MANY_FILES} files of ${tenth} MB`, small, validateMany(copies, 2), onOneCore(validateMany(copies, 1))],
  ];
  const rows = [];
  for (const [input, log, ours, peer] of all) {
    const results = await measureInTurn([ours, peer].filter(isInstalled), log, runs);
    const [our, their] = [results.get(ours), results.get(peer)];
    const beside = [`\`${peer.name}\``, shown(their?.seconds, 2, " s"), timesAsLong(their, our)];
    rows.push([`\`${ours.name}\` on ${input}`, ...timeAndMemory(our), ...beside]);
  }
  yield section("Other protocols, and many files", ["Job", "Time", "Peak memory", "Beside", "Its time", "Speed"], rows);
}

async function* startup({ ours, logs, runs }: Plan): AsyncGenerator<string> {
  const log = benchLog(logs[0], SMALL_MEGABYTES);
  const results = await measureInTurn([BARE_NODE, ...ours], log, runs * START_RUNS_PER_RUN, { isBare: true });
  yield section(
    `Start-up: ${SMALL_MEGABYTES * 1000} kB of ${logs[0]}, median of ${runs * START_RUNS_PER_RUN}`,
    ["Job", "Time", "Time against bare Node"],
    [...results].map(([job, result]) => [
      `\`${job.name}\``,
      shown(result.seconds * 1000, 0, " ms"),
      timesAsLong(result, results.get(BARE_NODE)),
    ]),
  );
}

async function* scale({ ours, logs, megabytes }: Plan): AsyncGenerator<string> {
  const sizes = [megabytes / 10, megabytes, megabytes * 10];
  const rows = ours.map(({ name }) => [`\`${name}\``]);
  for (const size of sizes) {
    const results = await measureInTurn(ours, benchLog(logs[0], size), 1);
    for (const [index, result] of [...results.values()].entries()) rows[index].push(timeAndMemory(result).join(", "));
  }
  const head = ["Job", ...sizes.map((size) => `${grouped(size)} MB`)];
  yield section(`Time and peak memory by size: ${logs[0]}, one run`, head, rows);
}

async function* slowReader({ ours, logs, megabytes }: Plan): AsyncGenerator<string> {
  const streaming = ours.filter(({ fixes }) => fixes instanceof RegExp);
  const options = { readerMegabytesPerSecond: READER_MEGABYTES_PER_SECOND };
  const results = await measureInTurn(streaming, benchLog(logs[0], megabytes), 1, options);
  yield section(
    `Output read at ${READER_MEGABYTES_PER_SECOND} MB/s: ${megabytes} MB of ${logs[0]}, one run`,
    ["Job", "Time", "Peak memory"],
    [...results].map(([job, result]) => [`\`${job.name}\``, ...timeAndMemory(result)]),
  );
}

export const PARTS = { speed, pairs, startup, scale, "slow-reader": slowReader };
