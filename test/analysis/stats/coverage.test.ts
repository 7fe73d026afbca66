import { expect, test } from "vitest";
import { clock, rmc } from "../../support/logs.js";
import { statsOf, times } from "../../support/stats.js";

const upTo = (count) => times(count, (second) => second);

test.each([
  ["a whole log", upTo(100), 100],
  ["a gap of a fifth", upTo(100).filter((second) => second < 40 || second >= 60), 80],
  ["every third epoch lost, too often for a gap", upTo(100).filter((second) => second % 3 !== 1 || second > 60), 80],
  ["a change from 1 Hz to 10 Hz", [...upTo(50), ...times(500, (step) => 50 + step / 10)], 100],
  ["an old sentence sent again", [...upTo(50), 30, ...times(50, (second) => 50 + second)], 100],
  ["one epoch", [0], null],
])("the coverage of %s", async (_, seconds, percent) => {
  const { stats } = await statsOf(seconds.map((second) => rmc(clock(second))));
  expect(stats.coveragePercent).toBe(percent);
});

test("epochs without a fix cover nothing", async () => {
  const seconds = upTo(100).filter((second) => second < 40 || second >= 60);
  const { stats } = await statsOf(seconds.map((second) => rmc(clock(second), { status: second < 10 ? "V" : "A" })));
  expect([stats.fixRatePercent, stats.coveragePercent]).toEqual([87.5, 70]);
});
