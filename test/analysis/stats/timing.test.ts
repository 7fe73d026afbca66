import { describe, expect, test } from "vitest";
import { LogCollector } from "../../../src/analysis/stats/log-collector.js";
import { clock, gga, read, rmc } from "../../support/logs.js";
import { meters, statsOf, times } from "../../support/stats.js";
import { at, frame, payload, pvt } from "../../support/ubx.js";

const VOID = { status: "V", at: ",,," };
const fixesAt = (...seconds) => seconds.flat().map((second) => rmc(clock(second)));
const from = (first, count, step = 1) => times(count, (index) => first + index * step);

describe("the span", () => {
  test("takes in a cold start whose clock runs on into the first fix", async () => {
    const { stats } = await statsOf([times(12, (second) => rmc(clock(second), VOID)), fixesAt(from(12, 4))]);
    expect(stats).toMatchObject({
      start: "2025-06-14T10:15:00Z",
      end: "2025-06-14T10:15:15Z",
      durationSeconds: 15,
      timeToFirstFixSeconds: 12,
      fixRatePercent: 25,
      outages: { count: 0 },
    });
  });

  test("passes over a power-on clock, whose epochs still count towards the first fix", async () => {
    const powerOn = ["235947", "235948", "235949"].map((time) => rmc(time, { ...VOID, date: "050180" }));
    const { stats } = await statsOf([rmc("", VOID), rmc("", VOID), powerOn, fixesAt(from(0, 3))]);
    expect(stats).toMatchObject({ start: "2025-06-14T10:15:00Z", durationSeconds: 2, timeToFirstFixSeconds: 5 });
    expect(stats.sentenceTypes[0].rateHz).toBe(1);
  });

  test("does not end at a nonsense time after the last fix", async () => {
    const { stats } = await statsOf([fixesAt(0, 1, 2), rmc("000000", VOID)]);
    expect(stats).toMatchObject({ end: "2025-06-14T10:15:02Z", durationSeconds: 2 });
  });

  test.each([
    ["second 60", ["235959", "235960"], ["000000", "000001"]],
    ["a repeated 00:00:00", ["235959"], ["000000", "000000", "000001"]],
  ])("counts a leap second sent as %s, and finds no gap in it", async (_, before, after) => {
    const lines = [
      before.map((time) => rmc(time, { date: "311216" })),
      after.map((time) => rmc(time, { date: "010117" })),
    ];
    expect((await statsOf(lines)).stats).toMatchObject({ durationSeconds: 3, gaps: { count: 0 } });
  });

  test("of an undated log runs over midnight", async () => {
    const { stats } = await statsOf(["235958", "235959", "000000"].map((time) => gga(time)));
    expect(stats).toMatchObject({ start: "23:59:58Z", end: "00:00:00Z", durationSeconds: 2 });
  });

  test("is the time that ran forward when the log ends before its start", async () => {
    expect((await statsOf(fixesAt(from(1000, 5), from(0, 4)))).stats.durationSeconds).toBe(7);
  });

  test("is null without times, not 0", async () => {
    expect((await statsOf(["SDDPT,3.1,0.0"])).stats).toMatchObject({
      start: null,
      durationSeconds: null,
      intervalSeconds: null,
      fixRatePercent: null,
      timeToFirstFixSeconds: null,
      distanceMeters: null,
      maxSpeedMps: null,
      satellitesSeen: null,
      hdop: null,
      sentenceTypes: [{ talker: "SD", type: "DPT", count: 1, rateHz: null }],
    });
  });
});

describe("gaps", () => {
  test("are counted with the longest, and left out of the rates", async () => {
    const { stats } = await statsOf(fixesAt(from(0, 5), from(7, 5), from(41, 5), 49));
    expect(stats.gaps).toEqual({
      count: 3,
      totalSeconds: 3 + 30 + 4,
      longest: { start: "2025-06-14T10:15:11Z", line: 10, endLine: 11, seconds: 30 },
    });
    expect([stats.intervalSeconds, stats.sentenceTypes[0].rateHz]).toEqual([1, 1]);
  });

  test("include one lost epoch at 4 Hz", async () => {
    const { stats } = await statsOf(fixesAt(from(0, 5, 0.25), from(1.5, 5, 0.25)));
    expect(stats.gaps).toMatchObject({ count: 1, totalSeconds: 0.5 });
  });

  test("are not what a change to a slower rate makes", async () => {
    const { stats, collector } = await statsOf(fixesAt(from(0, 40), from(44, 20, 5)));
    expect(stats.gaps).toEqual({ count: 0, totalSeconds: 0, longest: null });
    expect(collector.series().speedMps.slice(-17)).not.toContain(null);
  });

  test("include two of the same length in a row", async () => {
    expect((await statsOf(fixesAt(from(0, 5), 14, from(24, 5)))).stats.gaps.count).toBe(2);
  });
});

test("an outage lasts until the next fix, or through the last epoch", async () => {
  const lines = [..."AAVVAAVVVVVAVVV"].map((status, second) => rmc(clock(second), status === "A" ? {} : VOID));
  expect((await statsOf(lines)).stats.outages).toEqual({
    count: 3,
    totalSeconds: 10,
    longest: { start: "2025-06-14T10:15:06Z", line: 7, endLine: 12, seconds: 5 },
  });
});

test("a second source that lags makes no gaps and does not change the rate", async () => {
  const { stats } = await statsOf(
    times(20, (second) => [rmc(clock(second + 2)), gga(clock(second), { talker: "II" })]),
  );
  expect(stats).toMatchObject({ intervalSeconds: 1, durationSeconds: 19, gaps: { count: 0 } });
});

test("a slow rate is not rounded to nothing", async () => {
  expect((await statsOf(fixesAt(0, 40_000))).stats.sentenceTypes[0].rateHz).toBe(1 / 40_000);
});

test("on a clock coarser than the epochs, a repeated time adds nothing to the time to first fix", async () => {
  const lines = times(100, (step) =>
    rmc(clock(Math.floor(step / 5)), { at: meters(step), status: step < 50 ? "V" : "A" }),
  );
  const { stats } = await statsOf(lines);
  expect(stats.timeToFirstFixSeconds).toBe(10);
  expect(stats.sentenceTypes[0].rateHz).toBeCloseTo(5, 1);
});

test("the receiver's own time to first fix stands beside the log's", async () => {
  const status = (ms) => frame(0x0103, payload(16, [8, "u4", ms]));
  const collector = new LogCollector({});
  const summary = await read([pvt(at(0)), status(28_500), pvt(at(1))], collector);
  expect(collector.finish(summary)[0].stats).toMatchObject({
    timeToFirstFixSeconds: 0,
    receiverTimeToFirstFixSeconds: 28.5,
  });
});

test("an old sentence that is sent again adds no time, gap or distance", async () => {
  const lines = times(60, (second) => rmc(clock(second), { at: meters(2 * second), knots: "3.9" }));
  const { stats } = await statsOf(lines.toSpliced(40, 0, lines[20]));
  expect(stats).toMatchObject({ fixes: 61, durationSeconds: 59, movingSeconds: 59, gaps: { count: 0 } });
  expect(stats.distanceMeters).toBeCloseTo(118, 1);
});
