import fc from "fast-check";
import { expect, test } from "vitest";
import { ThinnedSeries } from "../../src/analysis/thinning.js";

function thinned(values, stepAt = () => "next") {
  const series = new ThinnedSeries(16);
  for (const [index, value] of values.entries()) series.add(index, stepAt(index)).set(0, value);
  return series;
}

test("each run keeps its extremes and its first missing value, each with the point that had it", () => {
  const lists = fc.array(fc.option(fc.integer({ min: -50, max: 50 })), { maxLength: 300, size: "max" });
  const property = fc.property(lists, (values) => {
    const { runs, isThinned } = thinned(values);
    expect(runs.length).toBeLessThanOrEqual(16);
    expect(isThinned).toBe(values.length > 16);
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

test("a few breaks stay where they are, and many still take bounded memory", () => {
  const values = new Array(1000).fill(1);
  const few = thinned(values, (index) => (index === 333 || index === 334 ? "break" : "next")).runs;
  expect(few.filter((run) => run.followsBreak).map((run) => run.first)).toEqual([333, 334]);
  expect(few.some((run) => run.holdsBreak)).toBe(false);
  const many = thinned(values, () => "break").runs;
  expect(many.length).toBeLessThanOrEqual(16);
  expect(many.map((run) => run.holdsBreak)).toEqual(many.map((run) => run.count > 1));
});
