// A yacht's logger over two days: it keeps every tenth second, and is off while the boat is moored.
import { withChecksum } from "../../src/protocols/nmea/checksum.js";
import { seeded, wander } from "./random.js";
import { type Stage, simulate } from "./receiver.js";
import { advance, type Pose } from "./route.js";
import { GPS } from "./sky.js";

const HOME: Pose = { lat: 59.47, lon: 24.815, altMeters: 2, speedMps: 0, courseDegrees: 300 };
const EVERY_SECONDS = 10;

/** Out to an anchorage, lunch there, and on to a second one. */
const OUT: readonly Stage[] = [
  { seconds: 120, kph: 0 },
  { seconds: 300, kph: 7, turnDegrees: 15 },
  { seconds: 600, kph: 11, turnDegrees: -20 },
  { seconds: 30, kph: 7, turnDegrees: 85 },
  { seconds: 570, kph: 11.5, turnDegrees: -10 },
  { seconds: 900, kph: 0 },
  { seconds: 60, kph: 6, turnDegrees: -80 },
  { seconds: 660, kph: 10, turnDegrees: 15 },
  { seconds: 120, kph: 0 },
];

const BACK: readonly Stage[] = [
  { seconds: 120, kph: 0 },
  { seconds: 60, kph: 5, turnDegrees: -172 },
  { seconds: 1320, kph: 12, turnDegrees: 26 },
  { seconds: 300, kph: 7, turnDegrees: -30 },
  { seconds: 120, kph: 0 },
];

function endOf(start: Pose, stages: readonly Stage[]): Pose {
  let pose = start;
  for (const stage of stages)
    for (let second = 0; second < stage.seconds; second++) pose = advance(pose, stage, second);
  return pose;
}

function dayLog(seed: number, startTime: string, start: Pose, stages: readonly Stage[]): string {
  const bottom = wander(seeded(seed), 30);
  return [...simulate({ seed, startTime, start, stages, systems: [GPS], types: ["RMC", "GGA"] })]
    .filter((_, second) => second % EVERY_SECONDS === 0)
    .map((epoch) => `${epoch}${withChecksum(`IIDPT,${(14 + 3 * bottom()).toFixed(1)},0.4`)}\r\n`)
    .join("");
}

export const SEASON: Readonly<Record<string, () => string>> = {
  "season/2025-07-05.nmea": () => dayLog(9, "2025-07-05T08:00:00Z", HOME, OUT),
  "season/2025-07-06.nmea": () => dayLog(10, "2025-07-06T13:30:00Z", endOf(HOME, OUT), BACK),
};
