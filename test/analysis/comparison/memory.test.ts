// The parts that keep memory flat.
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { FIELD, FixStore } from "../../../src/analysis/comparison/fix-store.js";
import { ErrorTally } from "../../../src/analysis/comparison/tally.js";

test("percentiles are right to 1% or a millimetre", () => {
  const sizes = fc.array(
    fc.integer({ min: -5000, max: 7300 }).map((power) => 10 ** (power / 1000)),
    { minLength: 1, maxLength: 2000, size: "max" },
  );
  fc.assert(
    fc.property(sizes, fc.constantFrom(50, 68, 95), (values, percent) => {
      const distribution = new ErrorTally().verticalMeters;
      for (const [index, value] of values.entries()) distribution.add(index % 2 ? value : -value);
      const exact = values.toSorted((a, b) => a - b)[Math.ceil((percent * values.length) / 100) - 1];
      expect(Math.abs(distribution.figures()[`p${percent}`] - exact)).toBeLessThanOrEqual(Math.max(0.001, exact / 100));
    }),
    { seed: 17, numRuns: 50 },
  );
});

test("a store gives back what went to disk, in any order and after a change", () => {
  const store = new FixStore();
  onTestFinished(() => store.close());
  const count = 100_003;
  for (let index = 0; index < count; index++) {
    store.add([index, 0, 0, 0, 0, 0, 0, 0, 0, 0, -index]);
  }
  // In memory, on disk, and in the page that is being filled.
  const changed = [389, 50_181, count - 1];
  for (const index of changed) store.set(index, FIELD.day, 0.5);
  const order = [...Array.from({ length: 3000 }, (_, step) => (step * 389) % count), ...changed];
  expect(store.length).toBe(count);
  expect(order.map((index) => [store.get(index, FIELD.day), store.get(index, FIELD.followsBreak)])).toEqual(
    order.map((index) => [changed.includes(index) ? 0.5 : index, -index]),
  );
});
