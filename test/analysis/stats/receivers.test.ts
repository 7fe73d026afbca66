import { describe, expect, test } from "vitest";
import { totalOf } from "../../../src/analysis/stats/total.js";
import { summarize, validate } from "../../../src/index.js";
import { clock, gga, log, rmc, stamped } from "../../support/logs.js";
import { meters, statsOf, times } from "../../support/stats.js";

/** GP is silent from 20 s to 39 s. The other antenna stands 80 m abeam and 40 m higher. */
function twoAntennas(mps, knots = ((mps * 3600) / 1852).toFixed(4)) {
  return times(61, (second) => {
    // Off the round degrees, so that both have as many digits.
    const at = meters(0.123 + mps * second, 0.123);
    return [
      second >= 20 && second < 40 ? [] : [rmc(clock(second), { at, knots }), gga(clock(second), { at, alt: "10" })],
      gga(clock(second), { at: meters(0.123 + mps * second, 80), alt: "50", talker: "II", sats: "", hdop: "" }),
    ];
  });
}

const bytesOf = (lines) => [Buffer.from(log(lines))];

describe("a handover between antennas", () => {
  test.each([
    ["with speeds", undefined],
    ["without speeds", ""],
  ])("adds no distance or climb %s", async (_, knots) => {
    const { stats } = await statsOf(twoAntennas(5, knots));
    expect(stats.receivers.map(({ trackFixes }) => trackFixes)).toEqual([41, 20]);
    expect(stats.distanceMeters).toBeCloseTo(300, 1);
    expect(stats.movingDistanceMeters).toBeCloseTo(300, 1);
    expect(stats.maxSpeedMps).toBeCloseTo(5, 2);
    expect(stats.altitude).toMatchObject({ climbMeters: 0, descentMeters: 0 });
  });

  test("neither moves a moored vessel nor widens its scatter", async () => {
    const { stats } = await statsOf(twoAntennas(0));
    expect(stats).toMatchObject({
      distanceMeters: 0,
      movingSeconds: 0,
      accuracy: { twoDrmsMeters: 0, sampledFixes: 41 },
    });
  });
});

describe("with a track for each receiver", () => {
  const eachOf = (lines) => summarize(bytesOf(lines), { receiver: "all" });

  test("each has the figures that it has alone", async () => {
    const each = await eachOf(twoAntennas(5));
    expect(each).toMatchObject([
      { receiver: "GP", fixes: 41, gaps: { count: 1 } },
      { receiver: "II", fixes: 61, gaps: { count: 0 } },
    ]);
    expect(each[0].sentenceTypes[0]).toMatchObject({ talker: "II", rateHz: 1 });
    for (const { receiver, problems, receivers, sentenceTypes, talkers, ...figures } of each)
      expect(await summarize(bytesOf(twoAntennas(5)), { receiver })).toMatchObject(figures);
  });

  test("a log without a receiver still has an entry", async () => {
    expect(await eachOf(["SDDPT,4.5,0"])).toMatchObject([{ sentences: 1, fixes: 0 }]);
  });

  test("a total counts one of those that ran side by side, and all that ran in turn", async () => {
    const leg = (talker, from) =>
      times(21, (step) => rmc(clock(from + step), { talker, at: meters(5 * step), knots: "9.7" }));
    const total = totalOf([await eachOf(twoAntennas(5)), await eachOf([leg("GP", 0), leg("II", 100)])]);
    expect(total).toMatchObject({ files: 2, fixes: 61 + 42, durationSeconds: 100, sentences: 143 + 42 });
    expect(total.distanceMeters).toBeCloseTo(500, 1);
  });

  test("each is held to the limits, which by default bind only the track", async () => {
    const limits = { maxGap: 5, minFixRate: 100, maxTtff: 2 };
    const lines = [twoAntennas(5), gga(clock(61), { talker: "II", quality: 0 })];
    const { findings } = await validate(bytesOf(lines), { limits, receiver: "all" });
    expect(findings.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([
      "receiver II: 61 of 62 epochs (98.38%) have a fix, expected at least 100%",
      "receiver GP: no epoch for 21 s, expected at most 5 s",
    ]);
    expect((await validate(bytesOf(twoAntennas(5)), { limits })).ok).toBe(true);
  });

  test("a limit fails on a log with no receiver", async () => {
    const { counts } = await validate(bytesOf(["SDDPT,4.5,0"]), { limits: { minSats: 4 }, receiver: "all" });
    expect(counts["min-sats"]).toBe(1);
  });
});

test("a handover to a receiver with another latency is no drift", async () => {
  const seconds = twoAntennas(5).map(([best, other], second) => [second < 20 ? best : [], other]);
  const text = seconds.map(([best, other], second) => stamped(second + 0.1, ...best) + stamped(second + 0.6, other));
  const { stats } = await statsOf(text.join(""));
  expect(stats.receivers.map(({ trackFixes }) => trackFixes)).toEqual([20, 41]);
  expect(stats.timing).toMatchObject({ latencySeconds: { min: 0.6, max: 0.6 }, driftSeconds: 0 });
});
