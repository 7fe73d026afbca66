// The audit where a second clock is in play: a logger's, a multiplexer's old sentence, another ZDA, another offset.
import { describe, expect, test } from "vitest";
import { nmea } from "../../support/cli.js";
import { clock, gga, log, rmc, stamped } from "../../support/logs.js";
import { times } from "../../support/stats.js";
import { audit } from "./support.js";

const stepsOf = async (text) =>
  (await audit(text)).events.map(({ kind, step }) => (kind === "clock-step" ? step : kind));
const moved = (second) => ({ at: `${(5925 + second / 100).toFixed(4)},N,02444.5678,E` });

/** `count` epochs. `shown` and `logged` give the two clocks for each true time. */
function twoClocks(shown, logged, { count = 40, interval = 1 } = {}) {
  return times(count, (index) => stamped(logged(index * interval), rmc(clock(shown(index * interval))))).join("");
}
const prompt = (second) => second + 0.1;
const shiftedBy = (seconds) => (second) => second + (second < 20 ? 0 : seconds);

describe("against the logger's clock", () => {
  test.each([
    ["3 s", 3, prompt, {}],
    ["1 s", 1, prompt, {}],
    ["1 s at 10 Hz", 1, prompt, { count: 400, interval: 0.1 }],
    ["2 s, soon after the logger's clock was set", 2, (second) => second + (second < 8 ? 0.1 : 5.1), {}],
    ["an hour", 3600, prompt, {}],
    ["3 s, by stamps without a fraction", 3, Math.floor, { count: 200, interval: 0.2 }],
    ["2 s, with jitter", 2, (second) => second + ((second * 7) % 5) / 25, {}],
  ])("a receiver gains %s", async (_, seconds, logged, options) => {
    expect(await stepsOf(twoClocks(shiftedBy(seconds), logged, options))).toEqual([seconds]);
  });

  test.each([
    ["a gap", shiftedBy(3), (second) => shiftedBy(3)(second) + 0.1],
    ["the logger's clock being set back", (second) => second, (second) => shiftedBy(-5)(second) + 0.1],
    ["the logger's clock being set forward", (second) => second, (second) => shiftedBy(3600)(second) + 0.1],
    ["a gap in a log that was read all at once", shiftedBy(3), (second) => second / 1000],
    ["a full line that drops an epoch", shiftedBy(1), (second) => second * 1.05],
    [
      "the logger's clock being set just after a lost epoch",
      shiftedBy(1),
      (second) => shiftedBy(1)(second) + (second < 21 ? 0.1 : -0.9),
    ],
    ["an epoch that was recorded twice", shiftedBy(-1), (second) => shiftedBy(-1)(second) + 0.1],
  ])("no fault for %s", async (_, shown, logged) => {
    expect(await audit(twoClocks(shown, logged))).toMatchObject({ ok: true, events: [] });
  });

  test("repeats that each lose a second on the logger are no habit", async () => {
    const text = twoClocks((second) => second - Math.floor(second / 20), prompt, { count: 90 });
    expect(await stepsOf(text)).toEqual([-1, -1, -1, -1]);
  });

  test.each([
    [-17.8, /steadily 18 s ahead of the logger: it sends GPS time/],
    [1.3, /steadily 1 s behind the logger/],
    [7200.2, /steadily 2 h behind the logger, whose stamps are another clock's/],
    [0.6, /^$/],
    [-0.02, /^$/],
  ])("a latency of %d s is at most a note", async (latency, note) => {
    const { ok, notes } = await audit(twoClocks(Number, (second) => second + latency));
    expect(ok).toBe(true);
    expect(notes.join()).toMatch(note);
  });
});

describe("a receiver that flips between two offsets", () => {
  const flipping = (period, place) =>
    log(times(200, (second) => rmc(clock(second - (Math.floor(second / period) % 2)), place(second))));

  test.each([
    [25, 4],
    [4, 25],
  ])("every %d s has a fault each time that it steps back", async (period, count) => {
    const { events, remarks } = await audit(flipping(period, () => ({})));
    expect(events).toMatchObject(Array(count).fill({ kind: "clock-step", step: -1 }));
    expect(remarks).toContain("flips between two GPS-UTC offsets");
  });

  test("is told from a bus that resamples one, whose position repeats with the time", async () => {
    expect(await stepsOf(flipping(25, moved))).toHaveLength(4);
    expect(await stepsOf(flipping(25, (second) => moved(second - (Math.floor(second / 25) % 2))))).toEqual([]);
  });
});

describe("an old sentence that comes again", () => {
  const gll = (second) => `GPGLL,${moved(second).at},${clock(second)},A,A`;
  const [newRmc, newGga] = [rmc, gga].map((make) => (second) => make(clock(second), moved(second)));

  test.each([
    ["in place of the new one", (now, old) => [newRmc(now), newGga(old ?? now), gll(now)]],
    ["after the new one", (now, old) => [newRmc(now), newGga(now), old ? newGga(old) : []]],
    ["that opens the cycle", (now, old) => [newGga(old ?? now), newRmc(now)]],
    ["in a log of one type", (now, old) => [newRmc(now), old ? newRmc(old) : []]],
  ])("%s is no step", async (_, epoch) => {
    const { events, notes } = await audit(log(times(60, (now) => epoch(now, now % 20 === 10 ? now - 5 : null))));
    expect(events).toEqual([]);
    expect(notes).toEqual([expect.stringContaining("an old sentence comes again in 3 places")]);
  });

  test.each([
    ["a clock that is set back", [0, 1, 2, 3, 4, 5, 4, 5, 6, 7], -2],
    ["one epoch with a wrong time", [0, 1, 2, 3, 4, 5, 3, 7, 8, 9], -3],
  ])("is told from %s at rest", async (_, seconds, step) => {
    expect(await stepsOf(log(seconds.map((second) => [rmc(clock(second)), gga(clock(second))])))).toEqual([step]);
  });
});

describe("two ZDA clocks", () => {
  const zda = (talker, second) => `${talker}ZDA,${clock(second)},14,06,2025,00,00`;

  test.each([
    ["two talkers", (second) => [zda("GP", second), zda("ZA", second + 18)]],
    ["one talker", (second) => [zda("GP", second), zda("GP", second + 18)]],
    ["a receiver and a bus", (second) => [rmc(clock(second)), zda("GP", second), zda("II", second + 18)]],
    ["a bus and a receiver", (second) => [rmc(clock(second)), zda("II", second + 18), zda("GP", second)]],
  ])("of %s that disagree are one conflict", async (_, epoch) => {
    expect((await audit(log(times(30, epoch)))).events).toMatchObject([{ kind: "clock-conflict", step: 18 }]);
  });

  test("of one talker, a second apart, make no steps", async () => {
    expect(await stepsOf(log(times(30, (second) => [zda("GP", second), zda("GP", second - 1)])))).toEqual([]);
  });

  test("are each audited", async () => {
    const good = ["235958,31,12,2016", "235959,31,12,2016", "235960,31,12,2016", "000000,01,01,2017"];
    const bad = [...good.slice(0, 2), good[3], "000001,01,01,2017"];
    const { events } = await audit(log(times(4, (index) => [`GPZDA,${good[index]},,`, `ZAZDA,${bad[index]},,`])));
    expect(events).toMatchObject([
      { receiver: "GP", verdict: "correct" },
      { receiver: "ZA", verdict: "missed" },
    ]);
  });
});

test("validate takes neither an old sentence nor the logger's step for a fault", () => {
  const epoch = (now) => [rmc(clock(now), moved(now)), gga(clock(now === 30 ? 25 : now), moved(now === 30 ? 25 : now))];
  const input = times(40, (now) => stamped(shiftedBy(-5)(now) + 0.1, epoch(now))).join("");
  const { code, stdout } = nmea(["validate", "--strict", "--format", "json"], { input });
  expect(JSON.parse(stdout).files[0].counts).toEqual({ "other-data": 80, "sentence-resent": 1 });
  expect(code).toBe(0);
});
