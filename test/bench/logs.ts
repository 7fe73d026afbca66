// The benchmark's made-up logs, kept between runs in the system's temporary folder.
import { execFileSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  linkSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PARKED } from "../../scripts/samples/logs.js";
import { type Scenario, type Stage, simulate } from "../../scripts/samples/receiver.js";
import { BEIDOU, GALILEO, GLONASS, GPS } from "../../scripts/samples/sky.js";
import { framesOf } from "../../scripts/samples/ubx.js";
import { aisMessages } from "./ais-log.js";
import { BIN } from "./jobs.js";

export const FOLDER = join(tmpdir(), "nmea-bench");
export const LOG_NAMES = ["track", "sky"] as const;
/** `stamped`, `ubx` and `ais` are for the jobs that can read them. */
export type LogName = (typeof LOG_NAMES)[number] | "stamped" | "ubx" | "ais";

const BLOCK_BYTES = 2 ** 20;
const START_TIME = "2025-03-01T00:00:00Z";

/** Every lap turns by the same angle and climbs as much as it falls, so that a drive of weeks stays in one region. */
function* laps(): Generator<Stage> {
  for (;;) {
    yield { seconds: 90, kph: 80, turnDegrees: 40, gradePercent: 2 };
    yield { seconds: 90, kph: 80, turnDegrees: -75, gradePercent: -2 };
    yield { seconds: 60, kph: 45, turnDegrees: 110 };
    yield { seconds: 120, kph: 100, turnDegrees: -28 };
    yield { seconds: 30, kph: 80 };
  }
}

function scenarioOf(name: LogName): Scenario {
  const start = { ...PARKED, speedMps: 80 / 3.6 };
  const track = { seed: 8, startTime: START_TIME, start, stages: laps() };
  if (name === "track" || name === "stamped") return { ...track, systems: [GPS], types: ["RMC", "VTG", "GGA", "GSA"] };
  // With 32 satellites each, every system fills three GSV.
  const systems = [GPS, GLONASS, GALILEO, BEIDOU].map((system) => ({ ...system, planes: 4, perPlane: 8 }));
  if (name === "ubx")
    return { ...track, systems: systems.slice(0, 2), types: [], frames: framesOf(["PVT", "DOP", "SAT"]) };
  return { ...track, systems, types: ["RMC", "VTG", "GGA", "GSA", "GSV"] };
}

function* epochsOf(name: LogName): Generator<string> {
  let ms = Date.parse(START_TIME);
  for (const epoch of name === "ais" ? aisMessages() : simulate(scenarioOf(name))) {
    yield name === "stamped" ? epoch.replace(/\$/g, (_, at) => `${new Date(ms + at).toISOString()} $`) : epoch;
    ms += 1000;
  }
}

/** Whole epochs, about a block at a time. */
function* blocksOf(name: LogName, bytes: number): Generator<string> {
  let block = "";
  let left = bytes;
  for (const epoch of epochsOf(name)) {
    left -= epoch.length;
    if (left < 0) break;
    block += epoch;
    if (block.length < BLOCK_BYTES) continue;
    yield block;
    block = "";
  }
  yield block;
}

function startsWith(path: string, text: string): boolean {
  const fd = openSync(path, "r");
  const head = Buffer.alloc(text.length);
  readSync(fd, head);
  closeSync(fd);
  return head.toString("latin1") === text;
}

/** The path of a log, written now unless today's simulator has written it before. */
export function benchLog(name: LogName, megabytes: number): string {
  const path = join(FOLDER, `${name}-${megabytes}.${name === "ubx" || name === "ais" ? name : "nmea"}`);
  const [firstBlock] = blocksOf(name, megabytes * 1e6);
  if (existsSync(path) && startsWith(path, firstBlock)) return path;
  mkdirSync(FOLDER, { recursive: true });
  const partial = `${path}.${process.pid}`;
  const fd = openSync(partial, "w");
  for (const block of blocksOf(name, megabytes * 1e6)) writeFileSync(fd, block, "latin1");
  closeSync(fd);
  renameSync(partial, path);
  return path;
}

/** Other names for one log. */
export function copiesOf(log: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => {
    const path = log.replace(/\.\w+$/, `-copy-${index + 1}$&`);
    rmSync(path, { force: true });
    linkSync(log, path);
    return path;
  });
}

/** Our GPX of a log, which is 1.4 times its size, or our CSV, which is a third of it. */
export function converted(log: string, format: "gpx" | "csv"): string {
  const path = log.replace(/\w+$/, format);
  rmSync(path, { force: true });
  execFileSync(process.execPath, [BIN, "convert", log, "-o", path]);
  return path;
}
