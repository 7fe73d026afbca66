import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { Chalk } from "chalk";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Validator } from "../../../src/analysis/validation/validator.js";
import { NO_COLORS } from "../../../src/cli/colors.js";
import { Units } from "../../../src/cli/units.js";
import { screen } from "../../../src/commands/watch/screen.js";
import { WatchState } from "../../../src/commands/watch/state.js";
import { combined } from "../../../src/pipeline/read-log.js";
import { readSettings } from "../../../src/pipeline/settings.js";
import { ROOT } from "../../support/cli.js";
import { clock, gga, log, read, rmc, stamped } from "../../support/logs.js";
import { times } from "../../support/stats.js";

/** The state after a log that came at second 0 of a clock that the test sets. */
async function watching(text, pacer = null) {
  const validator = new Validator(await readSettings({}));
  const time = { now: 0 };
  const state = new WatchState(validator, () => time.now, pacer);
  if (text !== "") state.data();
  await read(text, combined(state, validator));
  const lines = (width = 80, height = 24, colors = NO_COLORS) =>
    screen(state, { name: "a\x1b[2J.nmea", status: "q quits" }, width, height, { units: new Units(), colors });
  return { state, time, lines, shown: (...size) => lines(...size).join("\n") };
}

const gsa = (...ids) => `GPGSA,A,3,${times(12, (slot) => ids[slot] ?? "")},1.8,0.9,1.5`;
const SKY = "GPGSV,1,1,03,03,40,100,44,07,20,200,22,09,05,310,";
const epoch = (second, used = [3], sky = SKY) => [
  rmc(clock(second), { knots: "10.0" }),
  gga(clock(second)),
  gsa(...used),
  second % 5 === 0 ? sky : [],
];

test("the screen shows the latency, and says when it means the wrong second", async () => {
  const { shown } = await watching(times(21, (second) => stamped(second + 1.3, epoch(second))).join(""));
  expect(shown()).toMatch(/Latency +1\.3 s throughout\nLine +\d+ bytes a second.*needs 4800 baud/);
  expect(shown()).toMatch(/a time\s+server\s+would\s+take\s+the\s+wrong\s+second/);
});

test("the screen shows the fix, the sky and the rates", async () => {
  const text = (await watching(log(times(21, (second) => epoch(second))))).shown();
  expect(text).toMatch(/Time +2025-06-14 10:15:20 UTC +Fix +3D gps, 8 satellites/);
  expect(text).toMatch(/59\.4187233°N 24\.7427967°E +Speed +18\.5 km\/h, course 88°/);
  expect(text).toContain("H 0.90  V 1.50  P 1.80");
  expect(text).toContain("3 in view, 1 used (*)");
  expect(text).toContain("GPRMC 1.0  GPGGA 1.0  GPGSA 1.0  GPGSV 0.2");
  const [, strong] = /\*G03 +40° 100° 44 (▆+)/.exec(text);
  const [, weak] = /\n G07 +20° 200° 22 (░+)/.exec(text);
  expect(strong.length / weak.length).toBeCloseTo(2, 0.5);
  expect(text).toMatch(/\n G09 +5° 310° +-\n/);
  expect(text).not.toContain("\x1b");
});

test("a satellite that is dropped loses its mark at once, and one that sets goes", async () => {
  const later = "GPGSV,1,1,02,03,40,100,44,07,20,200,22";
  const { shown } = await watching(
    log(times(30, (second) => epoch(second, second < 28 ? [3] : [7], second < 10 ? SKY : later))),
  );
  expect(shown().match(/^.G\d\d/gm)).toEqual([" G03", "*G07"]);
});

test("a lost fix is not shown as a present one", async () => {
  const { shown } = await watching(
    log(
      epoch(0),
      times(4, (index) => rmc(clock(1 + index), { status: "V" })),
    ),
  );
  expect(shown()).toMatch(/Fix +none for 4 s\nLast fix +59\.4187233°N.*Speed +-/);
});

test("the latest findings are shown, and all are counted", async () => {
  const { shown } = await watching(log(times(9, (second) => [rmc(clock(second)), "$GPTXT,01,01,02,\x1b[2J*00"])));
  expect(shown(80, 50)).toContain("Findings  9 errors");
  expect(shown(80, 50).match(/(?<=^line )\d+(?=: error checksum-mismatch)/gm)).toEqual(["10", "12", "14", "16", "18"]);
  expect(shown(200, 50)).not.toContain("\x1b");
});

describe("the warning", () => {
  test("comes when data has stopped for 3 s", async () => {
    const { time, shown } = await watching(log(times(3, (second) => epoch(second))));
    time.now = 2.9;
    expect(shown()).not.toContain("No data");
    time.now = 3.1;
    expect(shown()).toContain("No data for 3 s");
  });

  test("waits longer for a slow receiver, but not for one that had a gap", async () => {
    const stallAfter = async (seconds) => {
      const { time, state } = await watching(log(seconds.map((second) => rmc(clock(second)))));
      time.now = 15;
      return state.stall();
    };
    expect(await stallAfter([0, 10, 20])).toBeNull();
    expect(await stallAfter([0, 1, 600])).toEqual({ kind: "stopped", seconds: 15 });
  });

  test("tells silence from noise", async () => {
    const { time, state, shown } = await watching("");
    time.now = 5;
    expect(shown()).toContain("No data yet after 5 s");
    state.data();
    expect(shown()).toContain("Data comes, but no sentence for 5 s; check --baud");
  });
});

test.each([
  ["its times", times(4, (second) => [rmc(clock(second)), gga(clock(second)), SKY]), 3],
  ["the leading source, where another lags", times(4, (second) => [rmc(clock(second + 2)), gga(clock(second))]), 3],
  ["its times again after they run back", [100, 101, 0, 1].map((second) => rmc(clock(second))), 2],
  ["its length, where it has no times", times(30, () => "SDDPT,3.1,0.0"), 3],
])("a log is paced by %s", async (_, lines, expected) => {
  let total = 0;
  const advance = (seconds) => {
    total += seconds;
  };
  await watching(log(lines), { advance });
  expect(total).toBeCloseTo(expected);
});

describe("with four constellations", async () => {
  const sample = (name) => readFileSync(join(ROOT, "samples", name), "latin1");
  const { time, lines, shown } = await watching(sample("damaged.nmea") + sample("trip.nmea"));

  test("80 by 24 has room for them all, and a smaller screen says how many it leaves out", () => {
    const count = (text) => text.match(/[GREC]\d\d /g).length;
    const inView = Number(/(\d+) in view/.exec(shown())[1]);
    expect(inView).toBeGreaterThan(35);
    expect(count(shown())).toBe(inView);
    expect(count(shown(50, 14)) + Number(/\+(\d+) more/.exec(shown(50, 14))[1])).toBe(inView);
  });

  test("the screen fits a terminal of any size", () => {
    const colors = new Chalk({ level: 1 });
    const size = (max) => fc.integer({ min: 1, max });
    const property = fc.property(size(200), size(70), fc.constantFrom(0, 60), (width, height, now) => {
      time.now = now;
      const drawn = lines(width, height, colors).map(stripVTControlCharacters);
      expect(drawn.length).toBeLessThanOrEqual(height);
      expect(Math.max(...drawn.map((line) => line.length))).toBeLessThanOrEqual(width);
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });
});
