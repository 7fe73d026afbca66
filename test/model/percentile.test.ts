import { expect, test } from "vitest";
import { median, percentile } from "../../src/model/percentile.js";

test("a percentile is the least value that at least its share of the values do not exceed", () => {
  const values = [50, 15, 40, 20, 35];
  expect([0, 5, 30, 40, 50, 100].map((percent) => percentile(values, percent))).toEqual([15, 15, 20, 20, 35, 50]);
  expect(values).toEqual([50, 15, 40, 20, 35]);
});

test("the median of an even count is the lower middle value, and of nothing is null", () => {
  expect([median([10, 9, -1, 100]), median([])]).toEqual([9, null]);
});
