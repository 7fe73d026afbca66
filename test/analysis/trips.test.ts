import { expect, test } from "vitest";
import { TripDetector } from "../../src/analysis/trips.js";
import { clock, gga, log, read, rmc } from "../support/logs.js";
import { meters, statsOf } from "../support/stats.js";

/** A fix every 2 s. Each stage lasts some seconds at a speed east; null for a speed sends nothing, at 3 m/s. */
function journey(stages, hasSpeeds = true) {
  let [second, east] = [0, 0];
  const send = (mps) =>
    hasSpeeds
      ? rmc(clock(second), { at: meters(east), knots: ((Math.abs(mps) * 3600) / 1852).toFixed(4) })
      : gga(clock(second), { at: meters(east) });
  const lines = [send(stages[0][1])];
  for (const [seconds, mps] of stages) {
    for (let step = 0; step < seconds; step += 2) {
      second += 2;
      east += 2 * (mps ?? 3);
      if (mps !== null) lines.push(send(mps));
    }
  }
  return lines;
}

const tripsOf = async (lines) => (await statsOf(lines)).stats.trips;
const swinging = (minutes) => Array.from({ length: minutes }, (_, minute) => [60, minute % 2 ? 0.6 : -0.6]);
const withTurns = (stages) => stages.flatMap((stage) => [stage, [4, 0]]);

test.each([true, false])("ten minutes at rest end a trip, and less do not; speeds given: %s", async (hasSpeeds) => {
  const stages = "120:0 300:2 598:0 100:4 600:0 200:5 900:0".split(" ").map((stage) => stage.split(":").map(Number));
  const [first, second, ...more] = await tripsOf(journey(stages, hasSpeeds));
  expect(more).toEqual([]);
  expect(first).toMatchObject({ durationSeconds: 998, movingSeconds: 400, from: { line: 61 }, to: { line: 560 } });
  expect(first.distanceMeters).toBeCloseTo(1000, 1);
  expect(first.movingSpeedMps).toBeCloseTo(2.5, 2);
  expect(first.maxSpeedMps).toBeCloseTo(4, 2);
  expect(second).toMatchObject({ durationSeconds: 200, from: { line: 860 } });
  expect(second.maxSpeedMps).toBeCloseTo(5, 2);
});

test.each([
  [596, [2388]],
  [600, [300, 294]],
])("%d s without data give trips of %j m", async (silence, distances) => {
  const trips = await tripsOf(
    journey([
      [100, 3],
      [silence, null],
      [100, 3],
    ]),
  );
  expect(trips.map(({ distanceMeters }) => Math.round(distanceMeters))).toEqual(distances);
});

test("swinging at anchor is no trip, and does not join two", async () => {
  const night = withTurns(swinging(60));
  expect(await tripsOf(journey(night))).toEqual([]);
  const trips = await tripsOf(journey([[600, 3], [4, 0], ...night, [100, 0], [600, 3]]));
  expect(trips.map(({ durationSeconds }) => durationSeconds)).toEqual([600, 600]);
});

test("mowing a small lawn is a trip", async () => {
  const rows = Array.from({ length: 40 }, (_, row) => [30, row % 2 ? 1.5 : -1.5]);
  expect(await tripsOf(journey(rows))).toMatchObject([{ from: { line: 1 } }]);
});

test("the detector passes every epoch on in order, and marks the first fix of each trip", async () => {
  const lines = journey([
    [60, 0],
    [200, 0.8],
    [3000, 0],
    [200, 5],
    [700, null],
    [60, 5],
  ]);
  const [seen, firsts] = [[], []];
  let longestWait = 0;
  const detector = new TripDetector(({ line }, startsTrip) => {
    seen.push(line);
    if (startsTrip) firsts.push(line);
  });
  await read(log(lines), {
    epoch(epoch) {
      detector.epoch(epoch);
      longestWait = Math.max(longestWait, epoch.line - seen.length);
    },
  });
  detector.end();
  expect(seen).toEqual(lines.map((_, index) => index + 1));
  expect(firsts).toEqual([31, 1631, 1732]);
  expect((await tripsOf(lines)).map(({ from }) => from.line)).toEqual(firsts);
  expect(longestWait).toBeLessThan(100);
});
