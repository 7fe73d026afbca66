import { expect, test } from "vitest";
import { Playback } from "../../../src/commands/watch/playback.js";
import { iterableSource } from "../../../src/input/source.js";
import { readLog } from "../../../src/pipeline/read-log.js";
import { readSettings } from "../../../src/pipeline/settings.js";
import { simulatedTime } from "../../support/live.js";
import { clock, gga, log, rmc } from "../../support/logs.js";

/** When each line is handed on, in milliseconds, if each lies this many seconds after the one before. */
async function played(speed, steps) {
  const time = simulatedTime();
  const playback = new Playback(speed, new AbortController().signal);
  const source = iterableSource("log", [log([0, ...steps].map((_, index) => rmc(clock(index))))]);
  const times = [];
  for await (const _line of playback.of(source).chunks()) {
    playback.advance(steps[times.length] ?? 0);
    times.push(time.ms);
  }
  return times;
}

test.each([
  [1, [0, 1000, 1000, 3000]],
  [10, [0, 100, 100, 300]],
  [0.5, [0, 2000, 2000, 6000]],
])("at speed %d, lines come at %j ms", async (speed, expected) => {
  expect(await played(speed, [1, 0, 2])).toEqual(expected);
});

test("a long break is cut to five seconds of the log", async () => {
  expect(await played(10, [1, 30_000, 1])).toEqual([0, 100, 600, 700]);
});

test("however fast it plays, an epoch does not wait for a date", async () => {
  simulatedTime();
  const lines = Array.from({ length: 100 }, (_, second) => gga(clock(second)));
  const source = new Playback(1000, new AbortController().signal).of(iterableSource("log", [log(lines)]));
  let records = 0;
  const lags = [];
  await readLog(source, await readSettings({}), {
    record: () => records++,
    epoch: ({ line }) => lags.push(records - line),
  });
  expect(lags).toHaveLength(100);
  expect(Math.max(...lags)).toBeLessThan(3);
});
