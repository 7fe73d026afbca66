import fc from "fast-check";
import { expect, test } from "vitest";
import { Histogram } from "../../src/analysis/histogram.js";

function histogramOf(values, width) {
  const histogram = new Histogram(width);
  for (const value of values) histogram.add(value);
  return histogram;
}

const reaching = (sorted, percent) => sorted.find((_, index) => 100 * (index + 1) >= percent * sorted.length);

test("percentiles are exactly those of the sorted values, also when two histograms are joined", () => {
  const value = fc.integer({ min: -9999, max: 9999 }).map((whole) => whole / 100);
  const list = fc.array(value, { minLength: 1, maxLength: 200, size: "max" });
  const property = fc.property(list, list, (one, other) => {
    const histogram = histogramOf([null, ...one, Number.NaN]);
    histogram.percentile(50);
    histogram.absorb(histogramOf(other));
    const sorted = [...one, ...other].sort((a, b) => a - b);
    expect([histogram.count, histogram.min, histogram.max]).toEqual([sorted.length, sorted[0], sorted.at(-1)]);
    for (const percent of [1, 50, 95, 100]) expect(histogram.percentile(percent)).toBe(reaching(sorted, percent));
  });
  fc.assert(property, { seed: 7 });
});

test.each([
  ["positive", () => 1, 0.002],
  ["of both signs", (index) => (index % 3 === 0 ? -1 : 1), 0.004],
])("values from a micrometre to 20,000 km, %s, take bounded memory", (_, signOf, share) => {
  const count = 150_001;
  const values = Array.from(
    { length: count },
    (_, at) => signOf(at) * 10 ** ((13.3 * ((at * 7919) % count)) / count - 6),
  );
  const histogram = histogramOf(values);
  const sorted = Float64Array.from(values).sort();
  expect(histogram.bins().length).toBeLessThanOrEqual(20_000);
  expect([histogram.count, histogram.min, histogram.max]).toEqual([count, sorted[0], sorted.at(-1)]);
  for (const percent of [1, 25, 50, 68, 95, 99]) {
    expect(Math.abs(histogram.percentile(percent) / reaching(sorted, percent) - 1)).toBeLessThan(share);
  }
});

test("with a width, close values give their mean", () => {
  expect(histogramOf([0.999, 1.001, 0.998, 1.002, 60], 0.01).percentile(50)).toBeCloseTo(1, 9);
});
