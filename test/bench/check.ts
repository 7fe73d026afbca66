// A job is timed only if its output holds the log's fixes, each in its place.
import { createReadStream, readFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import { aisPosition } from "./ais-log.js";
import { CSV_POSITION, GPX_POSITION, type Job, RMC_POSITION } from "./jobs.js";

/** One unit in the ninth decimal, which is the last that any job writes. */
const TOLERANCE_DEGREES = 1e-9;
const NAV_PVT = 0x0107;

export interface Track {
  readonly lats: readonly number[];
  readonly lons: readonly number[];
}

/** From decimal degrees, or from NMEA's `ddmm.mm,N`. */
function degreesOf(text: string): number {
  const [digits, hemisphere] = text.split(",");
  const value = Number(digits);
  if (hemisphere === undefined) return value;
  return (Math.floor(value / 100) + (value % 100) / 60) * ("SW".includes(hemisphere) ? -1 : 1);
}

async function trackIn(chunks: AsyncIterable<Buffer>, pattern: RegExp, repeats = false): Promise<Track> {
  const track = { lats: [], lons: [] };
  const take = (lines: string): void => {
    for (const { groups } of lines.matchAll(pattern)) {
      const [lat, lon] = [degreesOf(groups.lat), degreesOf(groups.lon)];
      if (repeats && lat === track.lats.at(-1) && lon === track.lons.at(-1)) continue;
      track.lats.push(lat);
      track.lons.push(lon);
    }
  };
  let rest = "";
  for await (const chunk of chunks) {
    const text = rest + chunk.toString("latin1");
    const end = text.lastIndexOf("\n") + 1;
    take(text.slice(0, end));
    rest = text.slice(end);
  }
  take(rest);
  return track;
}

function trackOfUbx(bytes: Buffer): Track {
  const track = { lats: [], lons: [] };
  for (let start = 0; start < bytes.length; start += bytes.readUInt16LE(start + 4) + 8) {
    if (bytes.readUInt16BE(start + 2) !== NAV_PVT) continue;
    track.lons.push(bytes.readInt32LE(start + 30) / 1e7);
    track.lats.push(bytes.readInt32LE(start + 34) / 1e7);
  }
  return track;
}

function trackOfAis(text: string): Track {
  const positions = text.match(/^!AIVDM,1,1,/gm).map((_, index) => aisPosition(index));
  return { lats: positions.map(({ lat }) => lat), lons: positions.map(({ lon }) => lon) };
}

/** Every epoch of a benchmark log is a fix. They are read here without the product's parser. */
export async function trackOfLog(log: string): Promise<Track> {
  if (log.endsWith(".ubx")) return trackOfUbx(readFileSync(log));
  if (log.endsWith(".ais")) return trackOfAis(readFileSync(log, "latin1"));
  if (log.endsWith(".csv")) return trackIn(createReadStream(log), CSV_POSITION);
  return trackIn(createReadStream(log), log.endsWith(".gpx") ? GPX_POSITION : RMC_POSITION);
}

export async function checkOutput(job: Job, output: () => AsyncIterable<Buffer>, { lats, lons }: Track): Promise<void> {
  const { fixes, drops = 0, toleranceDegrees = TOLERANCE_DEGREES } = job;
  function checkCount(count: number): void {
    if (count !== lats.length - drops)
      throw new Error(`${job.name} gave ${count} fixes, but the log holds ${lats.length}`);
  }
  function checkDegrees(what: string, found: number, wanted: number): void {
    if (Math.abs(found - wanted) <= toleranceDegrees) return;
    throw new Error(`${job.name} gave ${found} for ${what}, but the log holds ${wanted}`);
  }
  if (job.copies !== undefined) {
    const { files } = await json(output());
    const wanted = lats.length * job.copies.sentencesPerFix;
    if (files.filter(({ sentences }) => sentences === wanted).length !== job.copies.count)
      throw new Error(`${job.name} did not count ${wanted} sentences in each of ${job.copies.count} files`);
  } else if (fixes === "stats") {
    const [{ fixes: count, bounds }] = (await json(output())).files;
    checkCount(count);
    for (const [edge, values, pick] of [
      ["south", lats, Math.min],
      ["north", lats, Math.max],
      ["west", lons, Math.min],
      ["east", lons, Math.max],
    ] as const) {
      checkDegrees(
        `the ${edge} bound`,
        bounds[edge],
        values.reduce((a, b) => pick(a, b)),
      );
    }
  } else if (fixes !== undefined) {
    const found = await trackIn(output(), fixes, job.repeats);
    checkCount(found.lats.length);
    const lag = job.mayLag && found.lats[1] === found.lats[0] ? 1 : 0;
    for (const [index, lat] of found.lats.entries()) {
      const inLog = Math.max(index + drops - lag, 0);
      checkDegrees(`the latitude of fix ${index + 1}`, lat, lats[inLog]);
      checkDegrees(`the longitude of fix ${index + 1}`, found.lons[index], lons[inLog]);
    }
  }
}
