import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { STEP, Track } from "../../../src/cli/html/track.js";
import { createFix, FIX_QUALITIES } from "../../../src/model/fix.js";
import { distanceMeters } from "../../../src/model/geodesy.js";

/** One fix a second, ten lines apart. */
function trackOf(count, capacity, describeFix) {
  const track = new Track(capacity);
  for (let second = 0; second < count; second++) {
    const { isCut = false, followsGap = false, seconds = second, ...values } = describeFix(second);
    track.add(
      { ...createFix(50, 8), quality: "gps", ...values },
      seconds,
      10 * second + 1,
      isCut ? STEP.outage : followsGap ? STEP.gap : STEP.line,
      values.speedMps,
    );
  }
  return track;
}

const winding = (second) => ({ lat: 50 + Math.sin(second / 500) / 100, lon: 8 + second / 1e5 });
const secondsOf = (points) => points.map(({ seconds }) => seconds);

describe("the thinned track", () => {
  it("keeps every fix of a short log", () => {
    const track = trackOf(200, 200, winding);
    expect(track.points).toHaveLength(200);
    expect(track.errorMeters).toBe(0);
  });

  it("keeps the ends, a corner and a spike of one fix", () => {
    const { points } = trackOf(20_000, 100, (second) => ({
      lat: 50 + Math.min(second, 7001) / 1e5 + (second === 12_345 ? 0.001 : 0),
      lon: 8 + Math.max(0, second - 7001) / 1e5,
    }));
    expect(points.length).toBeLessThanOrEqual(100);
    expect(secondsOf(points)).toEqual(expect.arrayContaining([0, 7001, 12_345, 19_999]));
  });

  it("spends its points on a short drive, not on the days parked around it", () => {
    const track = trackOf(100_000, 200, (second) => winding(10 * Math.min(600, Math.max(0, second - 50_000))));
    expect(secondsOf(track.points).filter((second) => second > 50_000 && second < 50_600).length).toBeGreaterThan(100);
  });

  it("keeps both ends of an outage, of a gap and of a short spell of another quality", () => {
    const track = trackOf(20_000, 100, (second) => ({
      ...winding(second),
      isCut: second === 5003,
      followsGap: second === 15_007,
      seconds: second > 15_006 ? second + 1 : second,
      quality: second === 9001 || second === 9002 ? "estimated" : "gps",
    }));
    const { points } = track;
    const stepsWhere = (test) => points.flatMap((to, index) => (test(to) ? [secondsOf([points[index - 1], to])] : []));
    expect(track.breaks().map((index) => secondsOf([points[index - 1], points[index]]))).toEqual([
      [5002, 5003],
      [15_006, 15_008],
    ]);
    expect(stepsWhere(({ rank }) => FIX_QUALITIES[rank] === "estimated")).toEqual([[9000, 9002]]);
  });

  it("keeps the top speed", () => {
    const { points } = trackOf(5000, 50, (second) => ({ ...winding(second), speedMps: second === 777 ? 90 : 5 }));
    expect(points.filter(({ value }) => value === 90)).toHaveLength(1);
  });

  it("runs on across the antimeridian", () => {
    const { points } = trackOf(4, 10, (second) => ({ lon: [179.5, -179.5, -179, 179][second] }));
    expect(points.map(({ lon }) => lon)).toEqual([179.5, 180.5, 181, 179]);
  });

  it("stays within its size and its stated error, and hides no break, whatever the fixes", () => {
    const step = fc.record({
      north: fc.integer({ min: -50, max: 50 }),
      east: fc.integer({ min: -50, max: 50 }),
      isCut: fc.boolean(),
      quality: fc.constantFrom("gps", "dgps"),
    });
    const holds = (steps) => {
      const fixes = steps.map(({ north, east, ...rest }) => ({ lat: 50 + north / 1e5, lon: 8 + east / 1e5, ...rest }));
      const { points, errorMeters } = trackOf(fixes.length, 20, (second) => fixes[second]);
      expect(points.length).toBeLessThanOrEqual(20);
      for (let second = 1; second < fixes.length; second++) {
        const next = points.findIndex(({ seconds }) => seconds >= second);
        const [from, to] = [points[next - 1], points[next]];
        const share = (second - from.seconds) / (to.seconds - from.seconds);
        const drawn = { lat: from.lat + (to.lat - from.lat) * share, lon: from.lon + (to.lon - from.lon) * share };
        expect(distanceMeters(fixes[second], drawn)).toBeLessThanOrEqual(errorMeters + 1e-6);
        if (fixes[second].isCut) expect(to.step).toBe(STEP.outage);
      }
    };
    fc.assert(fc.property(fc.array(step, { minLength: 30, maxLength: 200 }), holds), { seed: 7, numRuns: 60 });
  });
});

describe("the place of a line", () => {
  it.each([
    [1, 0],
    [24, 2],
    [30, 2],
    [31, 3],
    [9999, 9],
  ])("line %i belongs to the fix of second %i", (line, second) => {
    expect(trackOf(10, 100, winding).spotAt(line)).toMatchObject({ seconds: second, ...winding(second) });
  });

  it("is the nearer end of an outage", () => {
    const track = trackOf(10, 100, (second) => ({ ...winding(second), isCut: second === 3 }));
    expect([24, 29].map((line) => track.spotAt(line).seconds)).toEqual([2, 3]);
  });

  it("is found where that fix was dropped", () => {
    const track = trackOf(10_000, 200, winding);
    const spot = track.spotAt(43_212);
    expect(secondsOf(track.points)).not.toContain(4321);
    expect(spot.seconds).toBeCloseTo(4321);
    expect(distanceMeters(spot, winding(4321))).toBeLessThan(track.errorMeters);
  });

  it("is none without a fix", () => {
    expect(new Track().spotAt(5)).toBeNull();
  });
});
