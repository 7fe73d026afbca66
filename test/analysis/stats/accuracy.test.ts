import { expect, test } from "vitest";
import { MAX_SAMPLE, Scatter } from "../../../src/analysis/stats/accuracy.js";
import { createFix } from "../../../src/model/fix.js";
import { clock, gga } from "../../support/logs.js";
import { degrees, gaussian, meters, statsOf, times } from "../../support/stats.js";

// Twenty fixes: 1 to 10 m east and west of a point that lies 3 m north of the reference.
const LINE = times(20, (index) => {
  const east = (index % 2 === 0 ? 1 : -1) * (1 + (index >> 1));
  return gga(clock(60 * index), { at: meters(east, 3), alt: index % 2 === 0 ? "12.0" : "16.0" });
});
// The mean of the squares of 1 to 10.
const VARIANCE = 38.5;
const near = (value) => expect.closeTo(value, 3);

test("about the mean", async () => {
  const { stats, collector } = await statsOf(LINE);
  expect(stats.accuracy).toEqual({
    about: "mean",
    mean: { lat: expect.closeTo(3 / 110574.276, 8), lon: 10, altitudeMeters: 14 },
    reference: null,
    cep50Meters: near(5),
    cep95Meters: near(10),
    sampledFixes: 20,
    twoDrmsMeters: near(2 * Math.sqrt(VARIANCE)),
    east: { biasMeters: null, deviationMeters: near(Math.sqrt(VARIANCE)) },
    north: { biasMeters: null, deviationMeters: 0 },
    up: { biasMeters: null, deviationMeters: 2 },
  });
  expect(collector.offsets(20).slice(0, 3)).toEqual([1, -1, 2].map((east) => [near(east), near(0)]));
  expect(collector.offsets(2).map(([east]) => Math.abs(east) > 5.5)).toEqual([false, true]);
});

test("about a reference, the bias is part of the radii and no part of the deviations", async () => {
  const { stats } = await statsOf(LINE, { reference: { lat: 0, lon: 10, altitudeMeters: 15 } });
  expect(stats.accuracy).toMatchObject({
    about: "reference",
    cep50Meters: near(Math.hypot(5, 3)),
    cep95Meters: near(Math.hypot(10, 3)),
    twoDrmsMeters: near(2 * Math.sqrt(VARIANCE + 9)),
    east: { biasMeters: near(0), deviationMeters: near(Math.sqrt(VARIANCE)) },
    north: { biasMeters: near(3), deviationMeters: 0 },
    up: { biasMeters: -1, deviationMeters: 2 },
  });
});

test("a reference without an altitude gives no vertical bias, and needs only one fix", async () => {
  const { stats } = await statsOf(LINE.slice(0, 1), { reference: { lat: 0, lon: 10 } });
  expect(stats.accuracy).toMatchObject({ up: { biasMeters: null }, reference: { altitudeMeters: null } });
  expect((await statsOf(LINE.slice(0, 9))).stats.accuracy).toBeNull();
});

test("a receiver may stand on the antimeridian", async () => {
  const lines = times(10, (second) => gga(clock(second), { at: degrees(0, second % 2 ? -179.99997 : 179.99999) }));
  expect((await statsOf(lines)).stats.accuracy).toMatchObject({ mean: { lon: -179.99999 }, cep50Meters: near(2.2264) });
});

test("a long log's sample gives the radii of the Rayleigh distribution, and covers its end too", () => {
  const noise = gaussian(7);
  const scatter = new Scatter(null);
  const add = (east, north) => scatter.add(createFix(north / 110574.276, east / 111319.491));
  for (let count = 0; count < 300_000; count++) add(noise(), noise());
  const { cep50Meters, cep95Meters, twoDrmsMeters, sampledFixes } = scatter.result();
  expect(sampledFixes).toBe(MAX_SAMPLE);
  expect(cep50Meters / Math.sqrt(2 * Math.log(2))).toBeCloseTo(1, 1.7);
  expect(cep95Meters / Math.sqrt(2 * Math.log(20))).toBeCloseTo(1, 1.7);
  expect(twoDrmsMeters / (2 * Math.SQRT2)).toBeCloseTo(1, 2);
  for (let count = 0; count < 300_000; count++) add(1000, 0);
  const offsets = scatter.offsets(Infinity);
  expect(offsets.length).toBeLessThanOrEqual(MAX_SAMPLE);
  expect(offsets.filter(([east]) => east > 0).length / offsets.length).toBeCloseTo(0.5, 2);
});

function periodicScatter(fixes, period, phase, reference) {
  const scatter = new Scatter(reference);
  for (let index = 0; index < fixes; index++) scatter.add(createFix(0, index % period === phase ? 3 / 111319.491 : 0));
  return scatter;
}

test.each([
  [10, 9],
  [10, 0],
  [8, 3],
  [16, 0],
])("an error in one fix of %d, at %d, counts for its share in a long log", (period, phase) => {
  expect(periodicScatter(140_000, period, phase, { lat: 0, lon: 0 }).result()).toMatchObject({
    cep50Meters: 0,
    cep95Meters: near(3),
    sampledFixes: 140_000,
  });
  expect(periodicScatter(140_000, period, phase, null).result()).toMatchObject({
    cep50Meters: near(3 / period),
    cep95Meters: near(3 - 3 / period),
  });
});

test("the dots of a scatter plot show a periodic error at its share", () => {
  const offsets = periodicScatter(30_000, 10, 9, { lat: 0, lon: 0 }).offsets(3000);
  expect(offsets.filter(([east]) => east > 1).length / 3000).toBeCloseTo(0.1, 1.5);
});
