import { expect, test } from "vitest";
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
    altitudeMeters: [0, 1, null, 3, 4, null, 10, 11],
  });
});

test("thinning keeps a peak, a dip and a gap of one epoch each", async () => {
  const alt = (second) => ({ 5003: 900, 7001: -40 })[second] ?? 30;
  const lines = times(20_000, (second) => (second === 15_005 ? [] : gga(clock(second), { alt: alt(second) })));
  const { altitudeMeters } = await seriesOf(lines);
  expect(altitudeMeters.length).toBeLessThanOrEqual(3 * MAX_RUNS);
  expect(altitudeMeters.filter((meters) => meters !== 30)).toEqual([900, -40, null]);
});

test("a value that is missing from one epoch is not copied from the one before", async () => {
  const lines = times(5, (second) => gga(clock(second), { alt: second === 3 ? "nan" : second }));
  expect((await seriesOf(lines)).altitudeMeters).toEqual([0, 1, 2, null, 4]);
});

test("C/N0 belongs to its own epoch, though that has no fix and waits for a date", async () => {
  const lines = times(4, (second) => [rmc(clock(second), { status: second < 3 ? "V" : "A" }), sky(20 + 5 * second)]);
  expect((await seriesOf(lines)).meanSnrDbHz).toEqual([20, 25, 30, 35]);
});

test("a value that comes every fifth epoch makes a line once its pace is known, which ends when it is overdue", async () => {
  const lines = times(30, (second) => [rmc(clock(second)), second <= 15 && second % 5 === 0 ? sky(40) : []]);
  const expected = times(30, (second) => (second === 0 || (second >= 5 && second < 22) ? 40 : null));
  expect((await seriesOf(lines)).meanSnrDbHz).toEqual(expected);
});

test("C/N0 ends at once when a GSV says that nothing is tracked", async () => {
  const lines = times(8, (second) => [
    gga(clock(second)),
    second % 2 ? [] : second < 6 ? sky(40) : "GPGSV,1,1,01,03,40,100,",
  ]);
  expect((await seriesOf(lines)).meanSnrDbHz.slice(4)).toEqual([40, 40, null, null]);
});
