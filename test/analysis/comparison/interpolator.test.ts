import { expect, it } from "vitest";
import { Interpolator } from "../../../src/analysis/comparison/interpolator.js";
import { LeapSchedule } from "../../../src/model/leap-schedule.js";
import { parseUtcTime } from "../../../src/model/utc-time.js";
import { gga, log, read, rmc } from "../../support/logs.js";

async function interpolating(...lines) {
  const track = new Interpolator(LeapSchedule.builtIn());
  await read(log(...lines), { topics: ["instruments"], epoch: (epoch) => track.epoch(epoch) });
  track.end();
  return (time) => track.fixAt(parseUtcTime(time));
}

it("passes through north, the antimeridian and a leap second that the log does not show", async () => {
  const at = await interpolating(
    rmc("235959", { date: "311216", at: "0000.000,N,17959.999,E" }),
    gga("235959", { at: "0000.000,N,17959.999,E", alt: "10", quality: 4 }),
    "GPHDT,350.0,T",
    rmc("000000", { date: "010117", at: "0000.000,N,17959.997,W" }),
    gga("000000", { at: "0000.000,N,17959.997,W", alt: "20", quality: 5 }),
    "GPHDT,30.0,T",
  );
  const lon = expect.closeTo(-180 + 0.001 / 60, 9);
  expect(at("2016-12-31T23:59:60Z")).toMatchObject({ lon, altitudeMeters: 15, headingDeg: 10, quality: "rtk-float" });
  expect(at("2016-12-31T23:59:59Z")).toMatchObject({ altitudeMeters: 10, quality: "rtk-fixed", vdop: null });
});

it("keeps a height above the ellipsoid that comes without a geoid", async () => {
  const at = await interpolating("time,lat,lon,ellipsoid_m", "10:15:00,59.0,24.0,48", "10:15:01,59.0,24.0,50");
  expect(at("10:15:00.5")).toMatchObject({ ellipsoidHeightMeters: 49, altitudeMeters: null });
});

it("gives nothing in a gap or outside the track, and matches times of day where a date is missing", async () => {
  const at = await interpolating(...["00", "01", "02", "03", "40", "41", "42"].map((second) => gga(`1015${second}`)));
  expect(at("2025-06-14T10:15:01.5Z")).toMatchObject({ altitudeMeters: 31.4, receiver: "GP" });
  expect(["10:14:00", "10:15:20", "10:16:00"].map(at)).toEqual([
    "before-reference",
    "reference-gap",
    "after-reference",
  ]);
});
