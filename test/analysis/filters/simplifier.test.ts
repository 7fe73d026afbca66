import fc from "fast-check";
import { expect, test } from "vitest";
import { Simplifier } from "../../../src/analysis/filters/simplifier.js";

/** Of a degree at the equator, on WGS 84. */
const [NORTH, EAST] = [110_574.276, 111_319.491];

/** The indexes kept of points in metres east and north, which lie across the antimeridian. */
function simplified(points, tolerance, starts = [0]) {
  const kept = [];
  let dropped = 0;
  const simplifier = new Simplifier(
    tolerance,
    undefined,
    ({ index }) => kept.push(index),
    () => dropped++,
  );
  for (const [index, [east, north]] of points.entries()) {
    const fix = { lat: north / NORTH, lon: east / EAST + (east > 0 ? -180 : 180) };
    simplifier.push({ index, fix }, starts.includes(index));
    expect(index - kept.length - dropped).toBeLessThanOrEqual(200);
  }
  simplifier.end();
  expect(kept.length + dropped).toBe(points.length);
  return kept;
}

function offLine([x, y], [ax, ay], [bx, by]) {
  const share = Math.max(
    0,
    Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0),
  );
  return Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
}

test("no fix left out is further from its part of the line than the tolerance, and each segment keeps its ends", () => {
  const step = fc.tuple(fc.integer({ min: -12, max: 20 }), fc.integer({ min: -4, max: 4 }));
  fc.assert(
    fc.property(
      fc.array(step, { minLength: 12, maxLength: 80, size: "max" }),
      fc.integer({ min: 1, max: 20 }),
      (steps, tolerance) => {
        let [x, y] = [-100, 0];
        const points = steps.map(([east, north]) => {
          [x, y] = [x + east, y + north];
          return [x, y];
        });
        const kept = simplified(points, tolerance, [0, 10]);
        expect(kept).toEqual(expect.arrayContaining([0, 9, 10, points.length - 1]));
        const errors = points.map((point, index) =>
          offLine(point, points[kept.findLast((one) => one <= index)], points[kept.find((one) => one >= index)]),
        );
        expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance + 1e-3);
      },
    ),
    { seed: 5, numRuns: 100 },
  );
});

test("a straight run of any length is its two ends, and so is a rest", () => {
  const jitter = (index) => Math.sin(index * 7);
  expect(
    simplified(
      Array.from({ length: 1500 }, (_, index) => [index * 4, jitter(index)]),
      5,
    ),
  ).toEqual([0, 1499]);
  expect(
    simplified(
      Array.from({ length: 1500 }, (_, index) => [jitter(index + 1), jitter(index)]),
      5,
    ),
  ).toEqual([0, 1499]);
});

test("a way out and back keeps its far end", () => {
  expect(
    simplified(
      [0, 10, 20, 30, 20, 10, 0].map((east) => [east, 0]),
      5,
    ),
  ).toEqual([0, 3, 6]);
});
