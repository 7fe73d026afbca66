import { withChecksum } from "../../src/protocols/nmea/checksum.js";
import { boatLog } from "./boat.js";
import { type Scenario, type Stage, simulate } from "./receiver.js";
import type { Pose } from "./route.js";
import { SEASON } from "./season.js";
import { BEIDOU, GALILEO, GLONASS, GPS } from "./sky.js";
import { framesOf } from "./ubx.js";

export const PARKED: Pose = { lat: 57.7214, lon: 27.0483, altMeters: 214, speedMps: 0, courseDegrees: 62 };

const TRIP: readonly Stage[] = [
  { seconds: 6, kph: 0, reception: "cold" },
  { seconds: 21, kph: 0, reception: "searching" },
  { seconds: 9, kph: 0, reception: "settling" },
  { seconds: 8, kph: 0, reception: "open" },
  { seconds: 14, kph: 22 },
  { seconds: 7, kph: 16, turnDegrees: -88 },
  { seconds: 26, kph: 48, turnDegrees: 12, gradePercent: 1.5 },
  { seconds: 7, kph: 20 },
  { seconds: 7, kph: 20, turnDegrees: 92 },
  { seconds: 30, kph: 66, turnDegrees: -24, gradePercent: 3 },
  { seconds: 26, kph: 72, turnDegrees: 58, gradePercent: 4, reception: "differential" },
  { seconds: 24, kph: 70, turnDegrees: -41, gradePercent: 2 },
  { seconds: 16, kph: 52, turnDegrees: 18, gradePercent: -1 },
  // A level crossing.
  { seconds: 42, kph: 0 },
  { seconds: 8, kph: 20, turnDegrees: 74 },
  { seconds: 34, kph: 86, turnDegrees: -15, gradePercent: -2 },
  { seconds: 28, kph: 90, turnDegrees: 36, gradePercent: -3 },
  { seconds: 10, kph: 70 },
  { seconds: 14, kph: 70, turnDegrees: 8, reception: "tunnel" },
  { seconds: 4, kph: 70, reception: "settling" },
  { seconds: 26, kph: 78, turnDegrees: 47, gradePercent: -2, reception: "open" },
  { seconds: 20, kph: 56, turnDegrees: -62, gradePercent: 3, reception: "forest" },
  { seconds: 18, kph: 44, turnDegrees: 115, gradePercent: 5 },
  { seconds: 20, kph: 54, turnDegrees: -48, gradePercent: 2 },
  { seconds: 36, kph: 80, turnDegrees: 30, gradePercent: -3, reception: "differential" },
  { seconds: 22, kph: 50, turnDegrees: -14, gradePercent: -2 },
  { seconds: 6, kph: 18 },
  { seconds: 7, kph: 16, turnDegrees: 86 },
  { seconds: 16, kph: 24, turnDegrees: -10 },
  { seconds: 18, kph: 0 },
];

/** Two receivers in one car drive this. */
const TEST_DRIVE: readonly Stage[] = [
  { seconds: 10, kph: 0 },
  { seconds: 30, kph: 50, turnDegrees: 25, gradePercent: 2 },
  { seconds: 10, kph: 22, turnDegrees: -95 },
  { seconds: 45, kph: 80, turnDegrees: 40, gradePercent: 3, reception: "differential" },
  { seconds: 20, kph: 0 },
  { seconds: 10, kph: 25, turnDegrees: -80 },
  { seconds: 35, kph: 45, turnDegrees: -70, gradePercent: -3, reception: "forest" },
  { seconds: 35, kph: 65, turnDegrees: -30, gradePercent: -2, reception: "open" },
  { seconds: 15, kph: 0 },
];

const USUAL: Omit<Scenario, "seed" | "stages"> = {
  startTime: "2025-06-14T10:15:00Z",
  start: PARKED,
  systems: [GPS],
  types: ["RMC", "GGA"],
};

function logOf(scenario: Pick<Scenario, "seed" | "stages"> & Partial<Scenario>): string {
  return [...simulate({ ...USUAL, ...scenario })].join("");
}

/** What a poor serial link and a firmware fault do to a sound log. */
function damaged(): string {
  const start = { ...PARKED, speedMps: 13 };
  const lines = logOf({ seed: 4, start, stages: [{ seconds: 24, kph: 48, turnDegrees: 20 }] }).split("\r\n");
  // One flipped bit.
  lines[5] = lines[5].replace(",N,027", ",N,026");
  // A buffer overran.
  lines[10] = lines[10].slice(0, 38);
  // Wrong at the source, so the checksum holds.
  lines[17] = withChecksum(lines[17].slice(1, -3).replace(/,[\d.]+,M/, ",nan,M"));
  // Six seconds never arrived.
  lines.splice(26, 12);
  return lines.join("\r\n");
}

/** A receiver that sends more than 4800 baud carries, stamped as `nmea record --stamp` would. */
function late(): string {
  const types = ["RMC", "GGA", "GSA", "GSV"] as const;
  const epochs = simulate({ ...USUAL, seed: 11, stages: [{ seconds: 30, kph: 0 }], systems: [GPS, GLONASS], types });
  const bytesPerMs = 0.48;
  let receivedMs = 0;
  return [...epochs]
    .flatMap((epoch, second) => {
      receivedMs = Math.max(receivedMs, Date.parse(USUAL.startTime) + 1000 * second + 100);
      return epoch.split(/(?<=\n)/).map((line) => {
        receivedMs += line.length / bytesPerMs;
        return `\\${withChecksum(`c:${Math.round(receivedMs)}`).slice(1)}\\${line}`;
      });
    })
    .join("");
}

/** The text of each file in samples/. */
export const SAMPLES: Readonly<Record<string, () => string>> = {
  "trip.nmea": () =>
    logOf({
      seed: 1,
      stages: TRIP,
      systems: [GPS, GLONASS, GALILEO, BEIDOU],
      types: ["RMC", "VTG", "GGA", "GSA", "GSV", "GST"],
      gsvEverySeconds: 5,
    }),
  "standing.nmea": () =>
    logOf({
      seed: 2,
      startTime: "2025-06-14T18:40:00Z",
      stages: [{ seconds: 360, kph: 0 }],
      types: ["RMC", "GGA", "GSA", "GSV"],
      gsvEverySeconds: 10,
    }),
  "leap-second.nmea": () =>
    logOf({
      seed: 3,
      startTime: "2016-12-31T23:59:50Z",
      leapBefore: "2017-01-01T00:00:00Z",
      stages: [{ seconds: 21, kph: 0 }],
      types: ["RMC", "GGA", "ZDA"],
    }),
  "damaged.nmea": damaged,
  "boat.nmea": boatLog,
  ...SEASON,
  "late.nmea": late,
  // As exiftool lists them, in local time. The second was taken in the tunnel of trip.nmea.
  "photos.csv": () => `SourceFile,DateTimeOriginal
IMG_1.jpg,2025:06:14 13:16:02
IMG_2.jpg,2025:06:14 13:20:30
IMG_3.jpg,2025:06:14 13:22:00
`,
  "drive.ubx": () =>
    logOf({
      seed: 7,
      stages: [
        ...TEST_DRIVE.slice(0, 4),
        { seconds: 20, kph: 0, reception: "jammed" },
        { seconds: 60, kph: 50, turnDegrees: -70, reception: "open" },
      ],
      systems: [GPS, GALILEO],
      types: [],
      frames: framesOf(["PVT", "DOP", "SAT", "TIMELS", "RF"]),
    }),
  "reference.nmea": () => logOf({ seed: 5, stages: TEST_DRIVE.map((stage) => ({ ...stage, reception: "rtk" })) }),
  // Its clock keeps GPS time.
  "rover.nmea": () =>
    logOf({
      seed: 6,
      startTime: "2025-06-14T10:15:18Z",
      stages: TEST_DRIVE,
      systems: [GPS, GALILEO],
      types: ["RMC", "GGA", "GST"],
    }),
};
