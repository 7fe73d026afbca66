import fc from "fast-check";
import { expect, test } from "vitest";
import { ThinnedSeries } from "../../src/analysis/thinning.js";

function thinned(values) {
  const series = new ThinnedSeries(16);
  for (const [index, value] of values.entries()) series.add(index).set(0, value);
  return series;
}

test("each run keeps its extremes and its first missing value, each with the point that had it", () => {
  const lists = fc.array(fc.option(fc.integer({ min: -50, max: 50 })), { maxLength: 300, size: "max" });
  const property = fc.property(lists, (values) => {
    const { runs } = thinned(values);
    expect(runs.length).toBeLessThanOrEqual(16);
    expect(runs.flatMap(({ first, last }) => values.slice(first, last + 1))).toEqual(values);
    for (const run of runs) {
      const own = values.slice(run.first, run.last + 1);
      const known = own.filter((value) => value !== null);
      const pointOf = (value) => run.first + own.indexOf(value);
      const extremes = known.length === 0 ? [] : [Math.min(...known), Math.max(...known)];
      expect(run.channel(0).extremes()).toEqual(
        extremes.map((value) => ({ value, point: pointOf(value) })).sort((a, b) => a.point - b.point),
      );
      expect(run.channel(0).missingAt).toBe(own.includes(null) ? pointOf(null) : null);
    }
  });
  fc.assert(property, { seed: 5 });
});

test("the points fit a budget, and still hold the ends and the extremes", () => {
  const values = Array.from({ length: 1000 }, (_, index) => ({ 333: 9, 700: -9 })[index] ?? index % 5);
  const points = thinned(values).points(12);
  expect(points.length).toBeLessThanOrEqual(12);
  expect(points).toEqual(expect.arrayContaining([0, 333, 700, 999]));
});
