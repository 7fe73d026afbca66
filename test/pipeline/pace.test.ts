import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { withNoDataWarning } from "../../src/cli/no-data-warning.js";
import { iterableSource } from "../../src/input/source.js";
import { lateNotice } from "../../src/pipeline/notices.js";
import { readLog } from "../../src/pipeline/read-log.js";
import { readSettings } from "../../src/pipeline/settings.js";
import { bytesOf, datedLog, noise, undatedLog } from "../support/bytes.js";
import { drive, each, sentencesOf } from "../support/installation.js";
import { clock, gga, log, rmc } from "../support/logs.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Reads a script of data and pauses in milliseconds, on a simulated clock. */
async function play(script, { isLive } = {}) {
  async function* chunks() {
    for (const step of script.flat()) {
      if (typeof step === "number") await new Promise((resolve) => setTimeout(resolve, step));
      else yield bytesOf(step);
    }
  }
  const start = Date.now();
  const result = { fixes: [], warnings: [] };
  const settings = await readSettings({});
  const source = withNoDataWarning(
    { ...iterableSource("test", chunks()), isLive: isLive || undefined },
    settings,
    (text) => result.warnings.push(text),
  );
  const listener = {
    topics: "all",
    epoch: ({ fix }) => result.fixes.push({ ...fix, time: String(fix.time), ms: Date.now() - start }),
  };
  const reading = readLog(source, settings, listener);
  await vi.advanceTimersByTimeAsync(60_000);
  return { ...result, summary: await reading };
}

describe("a saved log in a pipe gets the dates that the file would", () => {
  const late = undatedLog(300) + datedLog(2, 300);
  test.each([
    ["when it starts late", [3000, late]],
    ["when it stalls", [late.slice(0, 16_000), 1500, late.slice(16_000)]],
    ["when it trickles", late.match(/.{1,1000}/gs).flatMap((piece) => [piece, 100])],
    ["when it stalls inside the first epoch", [late.slice(0, 100), 3000, late.slice(100)]],
  ])("%s", async (_, script) => {
    const { fixes } = await play(script);
    expect(fixes).toHaveLength(302);
    expect(fixes[0].time).toBe("2025-06-14T10:15:00Z");
  });
});

describe("a live stream", () => {
  const stream = (count, ms, make) => Array.from({ length: count }, (_, index) => [make((index * ms) / 1000), ms]);

  test.each([100, 1000, 5000])("without dates, every %i ms, gives each fix within one epoch", async (ms) => {
    const { fixes } = await play(stream(12, ms, (second) => log(gga(clock(second)))));
    expect(fixes).toHaveLength(12);
    // It takes 400 ms to see that a pipe is slow.
    for (const [index, fix] of fixes.entries()) expect(fix.ms).toBeLessThanOrEqual(Math.max(400, (index + 1) * ms));
  });

  test("behind a backlog, as from tail -f, is held for two seconds at most", async () => {
    expect((await play([undatedLog(500), 30_000])).fixes[499].ms).toBeLessThanOrEqual(2400);
    expect((await play([undatedLog(500), 30_000], { isLive: true })).fixes[499].ms).toBeLessThanOrEqual(600);
  });

  test("joined just after an RMC still dates its first fix", async () => {
    const { fixes } = await play(
      [log(gga(clock(0))), 1000, stream(3, 1000, (second) => datedLog(1, second + 1))].flat(),
    );
    expect(fixes[0].time).toBe("2025-06-14T10:15:00Z");
  });

  test("that pauses inside an epoch loses none of it", async () => {
    const { fixes } = await play([datedLog(2), log(rmc(clock(2))), 3000, log(gga(clock(2)))], { isLive: true });
    expect(fixes.map(({ altitudeMeters }) => altitudeMeters)).toEqual([31.4, 31.4, 31.4]);
  });
});

describe("a live epoch", () => {
  const bursts = (count, make) => each(0, count, (second) => [log(make(second)), 1000]).flat();
  const live = (script) => play(script, { isLive: true });
  const cycle = (types) => (second) => sentencesOf(types, drive(second));

  test("goes out at its last sentence once the cycle is known, with the values sent before its position", async () => {
    const { fixes, summary } = await live(bursts(30, cycle(["GSA", "RMC", "GGA", "VTG"])));
    expect(fixes.slice(10).map(({ ms, vdop }) => [ms, vdop])).toEqual(
      each(10, 30, (second) => [1000 * second, expect.closeTo(drive(second).vdop)]),
    );
    expect(summary.lateRecords).toBe(0);
  });

  test("waits through a stall for the rest of its cycle, instruments included", async () => {
    const whole = (second) => [cycle(["RMC", "GGA"])(second), "SDDPT,7.5,0"];
    const { fixes } = await live([bursts(10, whole), log(cycle(["RMC", "GGA"])(10)), 9000, log("SDDPT,8.5,0")].flat());
    expect(fixes.at(-1).depthMeters).toBe(8.5);
  });

  test("waits for another receiver's instruments, and counts those that come too late", async () => {
    const boat = (second) => [
      cycle(["RMC"])(second),
      500,
      sentencesOf(["GLL", "HDT"], drive(second), { talker: "II", isCoarse: true }),
      500,
    ];
    const stalled = (ms) =>
      each(0, 20, (second) => boat(second).with(1, second === 15 ? ms : 500))
        .flat()
        .map((step) => (typeof step === "number" ? step : log(step)));
    const [short, long] = [await live(stalled(1500)), await live(stalled(5000))];
    expect([short.fixes.at(15).headingDeg, lateNotice(short.summary)]).toEqual([drive(15).headingDeg, null]);
    expect([long.fixes.at(15).headingDeg, lateNotice(long.summary)]).toEqual([
      null,
      expect.stringMatching(/^1 sentence came too late/),
    ]);
  });

  test("that is sent twice from the start is one fix, at the cost of a short wait", async () => {
    const { fixes } = await live(bursts(10, (second) => [gga(clock(second)), gga(clock(second))]));
    expect(fixes).toHaveLength(10);
  });

  test("whose time repeats is held for three seconds at most", async () => {
    const { fixes } = await live([bursts(10, cycle(["RMC"])), log(cycle(["RMC"])(9)), 30_000].flat());
    expect(fixes[10].ms).toBeLessThanOrEqual(14_000);
  });

  test("of a receiver that falls silent in mid-cycle does not hold up the other's", async () => {
    const both = (second) => [
      second <= 10 ? cycle(second < 10 ? ["RMC", "GGA"] : ["RMC"])(second) : [],
      sentencesOf(["RMC"], drive(second), { talker: "II", isCoarse: true }),
    ];
    const { fixes } = await live(bursts(30, both));
    expect(fixes.find(({ receiver }) => receiver === "II").ms).toBeLessThan(20_000);
  });
});

describe("a stream with no sentences is spoken of while it runs", () => {
  test.each([
    ["wrong baud rate", [noise(500), 1000, noise(500), 20_000], false],
    ["nothing has arrived", [20_000], true],
  ])("%s", async (cause, script, isLive) => {
    expect((await play(script, { isLive })).warnings).toEqual([expect.stringContaining(cause)]);
  });

  test("but not one that has some, nor a pipe that has not begun", async () => {
    expect((await play([datedLog(1), 20_000], { isLive: true })).warnings).toEqual([]);
    expect((await play([20_000, datedLog(1)])).warnings).toEqual([]);
  });
});
