import { Segmenter } from "../analysis/filters/segmenter.js";
import { NmeaError } from "../errors.js";
import { createEpoch } from "../model/epoch.js";
import { createFix, FIX_QUALITIES, type Fix } from "../model/fix.js";
import { LeapSchedule } from "../model/leap-schedule.js";
import { QUANTITIES } from "../model/readings.js";
import { parseUtcTime, UtcTime } from "../model/utc-time.js";
import type { FormatOptions } from "../output/format.js";
import { OutputQueue } from "../output/output-queue.js";
import { FORMATS } from "../output/registry.js";
import { TrackSink } from "../output/track-sink.js";
import { Timeline } from "../pipeline/timeline.js";
import { oneNamed, oneOf } from "../text/nearest.js";

const BLOCK_BYTES = 64 * 1024;
const OTHER_KEYS: readonly string[] = [
  "time",
  "receivedAt",
  "mode",
  "quality",
  "dgpsStation",
  "receiver",
] satisfies (keyof Fix)[];

/** The built-in output formats. */
export type FormatName = "gpx" | "geojson" | "csv" | "kml" | "jsonl" | "nmea" | "parquet";

/** A fix to write. Only the position is needed, and a time may be RFC 3339 text, as in JSON. */
export type WritableFix = Pick<Fix, "lat" | "lon"> &
  Partial<Omit<Fix, "time" | "receivedAt"> & Record<"time" | "receivedAt", UtcTime | string | null>>;

/** How to write a track. */
export interface WriteOptions extends FormatOptions {
  /** The track's name; `track` by default. */
  readonly name?: string;
}

function timeOf(given: UtcTime | string | null | undefined): UtcTime | null {
  if (given === null || given === undefined || given instanceof UtcTime) return given ?? null;
  const time = parseUtcTime(String(given));
  if (time === null) throw new NmeaError(`"${given}" is not a time; write it as 2025-06-14T10:15:00Z`);
  return time;
}

/** The writers trust their input, so a caller's values are checked here. */
function completed(given: WritableFix): Fix {
  const { lat, lon, mode, quality } = given;
  if (!(typeof lat === "number" && typeof lon === "number" && Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
    throw new NmeaError(`lat ${lat}, lon ${lon} is not a position; give degrees from -90 to 90 and from -180 to 180`);
  }
  const fix = createFix(lat, lon);
  for (const [key, value] of Object.entries(given)) {
    const isMember = Object.hasOwn(fix, key) || Object.hasOwn(QUANTITIES, key) || key === "ellipsoidHeightMeters";
    if (value === null || value === undefined || !isMember || OTHER_KEYS.includes(key)) continue;
    if (!(typeof value === "number" && Math.abs(value) < 1e15))
      throw new NmeaError(`${key} is ${value}, expected a number or null`);
    Object.assign(fix, { [key]: value });
  }
  fix.time = timeOf(given.time);
  fix.receivedAt = timeOf(given.receivedAt);
  fix.mode = mode ? oneOf("mode", mode, ["2d", "3d"]) : null;
  fix.quality = quality ? oneOf("quality", quality, FIX_QUALITIES) : null;
  fix.dgpsStation = given.dgpsStation?.toString() ?? null;
  fix.receiver = given.receiver?.toString() ?? null;
  return fix;
}

/** Writes fixes as one track, as `nmea convert` would. With no fixes it gives no bytes. */
export async function* writeFixes(
  fixes: AsyncIterable<WritableFix> | Iterable<WritableFix>,
  formatName: FormatName,
  options: WriteOptions = {},
): AsyncGenerator<Uint8Array, void> {
  const format = oneNamed("format", formatName, FORMATS);
  const out = new OutputQueue();
  const sink = new TrackSink(await format.create(out, options));
  const label = { name: options.name ?? "track", file: "" };
  const timeline = new Timeline(LeapSchedule.builtIn());
  const segments = new Segmenter(({ fix, repeatsSecond }, startsSegment) => {
    if (fix !== null) sink.point(fix, repeatsSecond, label, startsSegment);
  });
  function* blocks(): Generator<Uint8Array> {
    for (const piece of out.drain()) if (piece.length > 0) yield Buffer.from(piece);
  }
  for await (const given of fixes) {
    const epoch = createEpoch(0, 1, "");
    epoch.fix = completed(given);
    epoch.time = epoch.fix.time;
    timeline.place(epoch);
    segments.push(epoch);
    if (out.length >= BLOCK_BYTES) yield* blocks();
  }
  sink.end();
  yield* blocks();
}
