import { describe, expect, test } from "vitest";
import { createFix } from "../../src/model/fix.js";
import { isLikely, isReachable } from "../../src/model/motion.js";
import { fromUnixSeconds } from "../../src/model/utc-time.js";

/** Along the equator of WGS 84. */
const METERS_PER_DEGREE = (6_378_137 * Math.PI) / 180;

function at(seconds, meters, speedMps) {
  const fix = { ...createFix(0, meters / METERS_PER_DEGREE), speedMps };
  return { fix, time: fromUnixSeconds(Math.floor(seconds), seconds % 1), elapsedSeconds: seconds };
}

/** A step 1% short of `meters` passes, and one 1% past it does not. */
function expectLimit(allows, { seconds, meters, reported = [null, null], impliedMps = 0 }) {
  const passes = (share) => allows(at(0, 0, reported[0]), at(seconds, meters * share, reported[1]), impliedMps);
  expect([passes(0.99), passes(1.01)]).toEqual([true, false]);
}

// The table under "Spikes" in docs/filters.md, which rounds these.
describe.each([
  [0, 1, 37.5],
  [0, 10, 375],
  [0, 60, 2500],
  [30, 1, 83],
  [30, 10, 825],
  [30, 60, 5200],
  [250, 1, 413],
  [250, 10, 4100],
  [250, 60, 25_000],
])("at %d m/s and %d s apart, a jump is over %d m", (mps, seconds, meters) => {
  test("by the reported speed", () => expectLimit(isLikely, { seconds, meters, reported: [mps, mps] }));
  test("by the implied speed", () => expectLimit(isLikely, { seconds, meters, impliedMps: mps }));
});

test.each([
  ["the lower of two reported speeds", { reported: [250, 30] }],
  ["the only reported speed", { reported: [null, 30] }],
  ["an implied speed above the reported", { reported: [5, 5], impliedMps: 30 }],
  ["a reported speed above the implied", { reported: [30, 30], impliedMps: 5 }],
])("%s counts", (_, speeds) => {
  expectLimit(isLikely, { seconds: 1, meters: 83, ...speeds });
});

test("25 m is noise, however short the step", () => {
  expectLimit(isLikely, { seconds: 0.001, meters: 25 });
});

test("fixes with the same time count as a second apart", () => {
  expectLimit(isLikely, { seconds: 0, meters: 37.5 });
});

test("a fix without a time is never a jump", () => {
  expect(isLikely(at(0, 0, 0), { ...at(1, 1e6, 0), time: null }, 0)).toBe(true);
});

// An airliner's 350 m/s, and the margin of 10 m/s.
test("in ten minutes, 360 m/s is reachable from rest, but is likely only over an hour", () => {
  expectLimit(isReachable, { seconds: 600, meters: 360 * 600 });
  expect(isLikely(at(0, 0, 0), at(600, 100 * 600, 0), 0)).toBe(false);
  expectLimit(isLikely, { seconds: 3600, meters: 360 * 3600 });
});
