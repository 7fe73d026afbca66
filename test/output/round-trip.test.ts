import fc from "fast-check";
import { expect, test } from "vitest";
import { readFixes, writeFixes } from "../../src/index.js";
import { createFix, FIX_QUALITIES } from "../../src/model/fix.js";
import { UtcTime } from "../../src/model/utc-time.js";
import { GPX } from "../../src/output/gpx.js";
import { KML } from "../../src/output/kml.js";
import { NMEA } from "../../src/output/nmea.js";
import { OutputQueue } from "../../src/output/output-queue.js";
import { TrackSink } from "../../src/output/track-sink.js";
import { rows } from "../support/convert.js";
import { log, read } from "../support/logs.js";

const decimal = (min, max, decimals) =>
  fc.integer({ min: min * 10 ** decimals, max: max * 10 ** decimals - 1 }).map((units) => units / 10 ** decimals);
const maybe = (values) => fc.option(values, { freq: 3 });

// From 1980 to 2079, the years that RMC can name.
const time = fc.tuple(fc.integer({ min: 3652, max: 40176 }), fc.nat(1439), decimal(0, 60, 3));
const POSITION = {
  time: time.map((parts) => new UtcTime(...parts)),
  lat: decimal(-90, 90, 9),
  lon: decimal(-180, 180, 9),
  altitudeMeters: maybe(decimal(-400, 18000, 4)),
};
const COMMON = {
  ...POSITION,
  geoidMeters: maybe(decimal(-100, 85, 3)),
  speedMps: maybe(decimal(0, 500, 3)),
  courseDeg: maybe(decimal(0, 360, 3)),
  satellitesUsed: maybe(fc.nat(60)),
  hdop: maybe(decimal(1, 49, 2)),
  dgpsAgeSeconds: maybe(decimal(0, 99, 1)),
};
const IN_GPX = {
  ...COMMON,
  mode: fc.constantFrom(null, "2d", "3d"),
  vdop: maybe(decimal(1, 49, 2)),
  pdop: maybe(decimal(1, 49, 2)),
  dgpsStation: maybe(fc.nat(1023).map(String)),
};
const IN_NMEA = {
  ...COMMON,
  quality: fc.constantFrom(...FIX_QUALITIES),
  dgpsStation: maybe(fc.nat(4095).map((id) => String(id).padStart(4, "0"))),
};

async function thereAndBack(format, options, fixes) {
  const output = new OutputQueue();
  const sink = new TrackSink(await format.create(output, options));
  const track = { name: "a", file: "a" };
  for (const fix of fixes) sink.point(fix, false, track, false);
  sink.end();
  const back = [];
  const chunks = Array.from(output.drain(), (piece) => Buffer.from(piece));
  await read(chunks, { epoch: ({ fix }) => back.push(fix) });
  return back;
}

/** At the precision that the product promises: nine decimals of a degree, and millimetres a second. */
function shown(fix) {
  const { time, lat, lon, speedMps } = fix;
  const [north, east] = [lat, lon].map((degrees) => degrees.toFixed(9));
  return {
    ...fix,
    time: String(time),
    lat: north,
    lon: east,
    speedMps: speedMps?.toFixed(3),
    line: null,
    receiver: null,
  };
}

test.each([
  [
    "GPX 1.1",
    GPX,
    {},
    { ...IN_GPX, depthMeters: maybe(decimal(0, 900, 1)), waterTemperatureCelsius: maybe(decimal(-2, 35, 1)) },
  ],
  ["GPX 1.0", GPX, { gpxVersion: "1.0" }, IN_GPX],
  ["NMEA", NMEA, {}, IN_NMEA],
  ["KML", KML, {}, POSITION],
])("fixes go to %s and come back unchanged", async (_name, format, options, members) => {
  const fix = fc.record(members).filter(({ lat, lon }) => lat !== 0 || lon !== 0);
  await fc.assert(
    fc.asyncProperty(fc.array(fix, { minLength: 1, maxLength: 30, size: "max" }), async (values) => {
      const fixes = values.map((value) => ({ ...createFix(0, 0), ...value }));
      expect((await thereAndBack(format, options, fixes)).map(shown)).toEqual(fixes.map(shown));
    }),
    { seed: 183, numRuns: 150 },
  );
});

test("NMEA to GPX to KML to CSV keeps every time and position", async () => {
  const converted = async (chunks, format) => {
    const parts = [];
    for await (const part of writeFixes(readFixes(chunks), format)) parts.push(part);
    return parts;
  };
  // Degrees, minutes in millionths, and the hemisphere.
  const angle = (degrees, sides) =>
    fc.tuple(fc.nat(degrees - 1), fc.integer({ min: 1, max: 59_999_999 }), fc.constantFrom(...sides));
  const field = ([degrees, minutes, side], width) =>
    `${String(degrees).padStart(width, "0")}${(minutes / 1e6).toFixed(6).padStart(9, "0")},${side}`;
  const value = ([degrees, minutes, side]) => (degrees + minutes / 6e7) * ("SW".includes(side) ? -1 : 1);
  const stepMs = fc.oneof(fc.integer({ min: 20, max: 2000 }), fc.integer({ min: 20, max: 1e8 }));
  const points = fc.array(fc.tuple(stepMs, angle(90, "NS"), angle(180, "EW")), {
    minLength: 1,
    maxLength: 40,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 4e11, max: 3e12 }), points, async (startMs, steps) => {
      let ms = startMs;
      const expected = [];
      const sentences = steps.map(([step, lat, lon]) => {
        ms += step;
        expected.push([ms, expect.closeTo(value(lat), 8), expect.closeTo(value(lon), 8)]);
        const [, year, month, day, ...clock] = /..(..)-(..)-(..)T(..):(..):(.*)Z/.exec(new Date(ms).toISOString());
        return `GPRMC,${clock.join("")},A,${field(lat, 2)},${field(lon, 3)},,,${day}${month}${year},,,A`;
      });
      let chunks = [log(sentences)];
      for (const format of ["gpx", "kml", "csv"]) chunks = await converted(chunks, format);
      const cells = rows({ stdout: Buffer.concat(chunks).toString() }).map((row) => row.split(","));
      expect(cells.map(([time, lat, lon]) => [Date.parse(time), Number(lat), Number(lon)])).toEqual(expected);
    }),
    { seed: 14, numRuns: 100 },
  );
});
