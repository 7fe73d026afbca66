import { expect, test } from "vitest";
import { CHANNELS } from "../../../src/analysis/stats/series.js";
import { MAX_RUNS } from "../../../src/analysis/thinning.js";
import { clock, gga, rmc } from "../../support/logs.js";
import { statsOf, times } from "../../support/stats.js";

const seriesOf = async (lines) => (await statsOf(lines)).collector.series();
const sky = (snr) => `GPGSV,1,1,02,03,40,100,${snr - 1},07,20,200,${snr + 1}`;

test("a short log keeps every epoch, with breaks at its outage and its gap", async () => {
  const lines = [0, 1, 2, 3, 4, 10, 11].map((second) =>
    gga(clock(second), { alt: second, quality: second === 2 ? 0 : 1 }),
  );
  expect(await seriesOf(lines)).toMatchObject({
    seconds: [0, 1, 2, 3, 4, 7, 10, 11],
    altitudeMeters: [0, 1, null, 3, 4, null, 10, 11],
  });
});

test("thinning keeps a peak, a dip, an outage and a gap of one epoch each", async () => {
  const alt = (second) => ({ 5003: 900, 7001: -40 })[second] ?? 30;
  const lines = times(20_000, (second) =>
    second === 15_005 ? [] : gga(clock(second), { alt: alt(second), quality: second === 11_007 ? 0 : 1 }),
  );
  const series = await seriesOf(lines);
  const { seconds, altitudeMeters } = series;
  const where = (value) => seconds.filter((_, index) => altitudeMeters[index] === value);
  const near = (second) => expect.closeTo(second, -2);
  expect(seconds.length).toBeLessThanOrEqual(3 * MAX_RUNS);
  expect([where(900), where(-40), where(null)]).toEqual([[near(5003)], [near(7001)], [near(11_007), near(15_005)]]);
  for (const column of [...CHANNELS, "times"]) expect(series[column]).toHaveLength(seconds.length);
});

test("the axis rises even where the clock stands or runs back", async () => {
  const { seconds } = await seriesOf([100, 101, 101, 102, 0, 1, 2].map((second) => rmc(clock(second))));
  expect(seconds).toEqual([0, 1, 2, 3, 4]);
});

test("C/N0 belongs to its own epoch, though that has no fix and waits for a date", async () => {
  const lines = times(4, (second) => [rmc(clock(second), { status: second < 3 ? "V" : "A" }), sky(20 + 5 * second)]);
  expect((await seriesOf(lines)).meanSnrDbHz).toEqual([20, 25, 30, 35]);
});

test("a value that comes every fifth epoch makes a line, which ends when it stops coming", async () => {
  const lines = times(20, (second) => [rmc(clock(second)), second === 0 || second === 5 ? sky(40) : []]);
  expect((await seriesOf(lines)).meanSnrDbHz).toEqual(times(20, (second) => (second <= 15 ? 40 : null)));
});

test("C/N0 stands between GSVs, but not once one says that nothing is tracked", async () => {
  const lines = [gga(clock(0)), sky(40), gga(clock(1)), gga(clock(2)), "GPGSV,1,1,01,03,40,100,", gga(clock(3))];
  expect((await seriesOf(lines)).meanSnrDbHz).toEqual([40, 40, null, null]);
});
