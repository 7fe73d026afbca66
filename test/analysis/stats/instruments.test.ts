import fc from "fast-check";
import { expect, test } from "vitest";
import { Histogram } from "../../../src/analysis/histogram.js";
import { arcOf } from "../../../src/analysis/stats/arc.js";
import { encode, positionReport, sentences, voyageReport } from "../../support/ais.js";
import { clock, rmc } from "../../support/logs.js";
import { statsOf, times } from "../../support/stats.js";

const instrumentsOf = async (lines) => (await statsOf(lines)).stats.instruments;

function countsOf(values) {
  const counts = new Histogram();
  for (const value of values) counts.add(value);
  return counts;
}

test("a log with no position has figures, and each depth keeps its own", async () => {
  const lines = ["SDDPT,4.5,0.3", "SDDBT,,f,12.5,M,,F", "SDDPT,8.0,0.3", "SDDBK,,f,3.1,M,,F", "SDDPT,,"];
  expect(await instrumentsOf(lines)).toMatchObject({
    depthMeters: { min: 4.5, median: 8, max: 12.5, readings: 3, ignored: 0, sources: ["SDDPT", "SDDBT"] },
    depthBelowKeelMeters: { min: 3.1, median: 3.1, max: 3.1, readings: 1, ignored: 0, sources: ["SDDBK"] },
  });
});

test("stand-ins are counted apart, and give no figures of their own", async () => {
  const lines = ["SDDPT,0.0,0", "SDDPT,42949672.95,0", "SDDPT,7,0", "IIMTW,-273.15,C"];
  const at = { time: null, line: 3 };
  const instruments = await instrumentsOf(lines);
  expect(Object.keys(instruments)).toEqual(["depthMeters"]);
  expect(instruments).toMatchObject({
    depthMeters: { min: 7, median: 7, max: 7, minAt: at, maxAt: at, readings: 1, ignored: 2, sources: ["SDDPT"] },
  });
});

test("a GPS alone has neither instruments nor AIS", async () => {
  expect((await statsOf([rmc(clock(0))])).stats).toMatchObject({ instruments: null, ais: null });
});

test.each([
  [[350, 10, 358, 2, 355], 350, 358, 10],
  [[360, 0, 359], 359, 0, 0],
  [[10, 100, 170], 10, 100, 170],
  [[359.99999], 0, 0, 0],
  [[42], 42, 42, 42],
])("headings %j run from %d through %d to %d", async (headings, min, median, max) => {
  const { headingDeg } = await instrumentsOf(headings.map((heading) => `HEHDT,${heading},T`));
  expect(headingDeg).toMatchObject({ min, median, max });
});

test("wind from port is the same whether it is sent negative, past 180° or with a side", async () => {
  const { windAngleDeg } = await instrumentsOf(["WIMWV,-30,R,5,M,A", "WIMWV,330,R,5,M,A", "IIVWR,30,L,,N,5,M,,K"]);
  expect(windAngleDeg).toMatchObject({ min: 330, max: 330, readings: 3 });
});

test("no angle is nearer to all the others than the circular median", () => {
  const holds = (angles) => {
    const cost = (from) =>
      angles.reduce((sum, to) => sum + Math.min(Math.abs(to - from), 360 - Math.abs(to - from)), 0);
    expect(cost(arcOf(countsOf(angles).bins())[1])).toBe(Math.min(...times(360, cost)));
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: 0, max: 359 }), { minLength: 1, maxLength: 30 }), holds), {
    seed: 3,
  });
});

test("past its memory the median keeps four digits, and the ends stay exact", () => {
  const counts = countsOf(times(200_001, (index) => 1 + ((index * 7919) % 200_001) / 2500));
  expect([counts.min, counts.max]).toEqual([1, 81]);
  expect(counts.percentile(50)).toBeCloseTo(41, 2);
});

test("AIS counts whole messages, and as vessels neither a base station nor the own", async () => {
  const lines = [
    sentences(positionReport({ mmsi: 999000001 })),
    sentences(voyageReport(999000001, "TERN")),
    sentences(positionReport({ mmsi: 999000002 })),
    sentences(positionReport({ mmsi: 999000003 }), { address: "AIVDO" }),
    sentences(encode(4, 9990001, [130, 0])),
  ];
  expect((await statsOf(lines.flat().join(""))).stats.ais).toEqual({ messages: 5, vessels: 2, otherStations: 1 });
});

/** A boat that turns through north, with a second compass that reads this much more. */
const compasses = (offset) =>
  times(20, (step) => [
    `HEHDT,${((359 + step / 10) % 360).toFixed(1)},T`,
    `INHDT,${((359 + offset + step / 10) % 360).toFixed(1)},T`,
  ]).flat();

test("two sources that disagree are not pooled, and either can be preferred", async () => {
  const { headingDeg } = await instrumentsOf(compasses(2));
  expect(headingDeg).toMatchObject({ min: 359, max: 0.9, readings: 20, sources: ["HEHDT"] });
  expect(headingDeg.bySource).toMatchObject([
    { source: "HEHDT", offset: null, isUsed: true },
    { source: "INHDT", min: 1, max: 2.9, offset: expect.closeTo(2, 0), isUsed: false },
  ]);
  const { stats } = await statsOf(compasses(2), { prefer: ["inhdt"] });
  expect(stats.instruments.headingDeg).toMatchObject({ min: 1, max: 2.9, sources: ["INHDT"] });
});

test("sources that agree are pooled, and so is one that takes over from another", async () => {
  expect((await instrumentsOf(compasses(0.1))).headingDeg).toMatchObject({ readings: 40, sources: ["HEHDT", "INHDT"] });
  const inTurn = [...times(10, () => "SDDPT,5,0"), ...times(10, () => "IIDPT,50,0")];
  expect((await instrumentsOf(inTurn)).depthMeters).toMatchObject({ min: 5, max: 50, maxAt: { line: 11 } });
});

test("each extreme has the time of its epoch, and its line", async () => {
  const lines = times(20, (second) => [
    rmc(clock(second), { knots: second === 7 ? "9.0" : "1.0" }),
    `SDDPT,${second === 12 ? 1.5 : 8},0`,
  ]);
  const { stats } = await statsOf(lines.flat());
  expect(stats.extremes.maxSpeed).toEqual({ time: "2025-06-14T10:15:07Z", line: 15 });
  expect(stats.instruments.depthMeters.minAt).toEqual({ time: "2025-06-14T10:15:12Z", line: 26 });
});
