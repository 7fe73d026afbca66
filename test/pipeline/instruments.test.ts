import { describe, expect, test } from "vitest";
import { formatDay } from "../../src/model/calendar.js";
import { instrumentNotices, modeNotice } from "../../src/pipeline/notices.js";
import { dayInName } from "../../src/pipeline/settings.js";
import { withChecksum } from "../../src/protocols/nmea/checksum.js";
import { nmea } from "../support/cli.js";
import { epochsOf } from "../support/fixes.js";
import { each } from "../support/installation.js";
import { clock, gga, log, rmc } from "../support/logs.js";

async function filled(name, count, readings, options = {}) {
  const { fixes, summary } = await epochsOf(
    each(0, count, (second) => [rmc(clock(second)), readings(second)]),
    options,
  );
  return { values: fixes.map((fix) => fix[name] ?? null), notices: instrumentNotices(summary, options, () => true) };
}
const runs = (...parts) => parts.flatMap(([value, count]) => Array(count).fill(value));

describe("two compasses", () => {
  const [first, second] = ["HEHDT,70,T", "INHDT,71,T"];

  test("the first heard fills the column, whichever comes first in an epoch, and both are named", async () => {
    const { values, notices } = await filled("headingDeg", 20, (at) =>
      at === 9 ? second : at % 2 ? [second, first] : [first, second],
    );
    expect(values).toEqual(runs([70, 9], [null, 1], [70, 10]));
    expect(notices).toEqual(["true heading is measured by HEHDT and INHDT; used HEHDT; choose with --prefer"]);
  });

  const withBreak = (at) => [at >= 10 && at < 20 ? [] : first, second];

  test("the other takes over when it falls silent, and stays", async () => {
    expect((await filled("headingDeg", 30, withBreak)).values).toEqual(runs([70, 10], [null, 5], [71, 15]));
  });

  test("a preferred one comes back", async () => {
    const { values } = await filled("headingDeg", 30, withBreak, { prefer: ["hehdt"] });
    expect(values).toEqual(runs([70, 10], [null, 5], [71, 5], [70, 10]));
  });

  test("a preferred one is not called missing because no column needs it", async () => {
    const input = log(each(0, 3, (at) => [rmc(clock(at)), first]));
    expect(await nmea(["convert", "--to", "csv", "--prefer", "HEHDT"], { input })).toMatchObject({ stderr: "" });
  });

  test("a slow preferred one is waited for once its rate is known", async () => {
    const { values } = await filled("headingDeg", 50, (at) => [first, at % 10 ? [] : second], { prefer: ["INHDT"] });
    expect(values.slice(10)).not.toContain(70);
  });

  test("twins are preferred by their tag blocks, and a name that is not there is reported", async () => {
    const tagged = (source, body) => `${withChecksum(`s:${source}`).replace("$", "\\")}\\${withChecksum(body)}`;
    const twins = () => [tagged("A", first), tagged("B", "HEHDT,71,T")];
    const { values, notices } = await filled("headingDeg", 3, twins, { prefer: ["C", "B"] });
    expect([values, notices]).toEqual([[71, 71, 71], [expect.stringMatching(/^--prefer C .* HEHDT@A, HEHDT@B$/)]]);
  });
});

test("a held reading lasts as long as asked, and a stand-in is none", async () => {
  const sounder = (at) => (at % 10 === 0 ? `SDDPT,${at},0` : []);
  expect((await filled("depthMeters", 25, sounder, { hold: 3 })).values).toEqual(
    runs([null, 10], [10, 4], [null, 6], [20, 4], [null, 1]),
  );
});

test("every quantity reaches the fix", async () => {
  expect((await filled("airTemperatureCelsius", 1, () => "IIMTA,17.5,C")).values).toEqual([17.5]);
});

test("a reading stamped far from an epoch does not join it", async () => {
  const stamped = (second, body) => `${1749896100 + second} ${withChecksum(body)}`;
  const lines = [each(0, 30, (second) => stamped(second, rmc(clock(second)))), stamped(0, "HEHDT,70,T")];
  const { fixes, summary } = await epochsOf(lines);
  expect(fixes.at(-1).headingDeg).toBeNull();
  expect(instrumentNotices(summary, {}, () => true)).toEqual([
    expect.stringMatching(/^1 reading joined no fix.*--merge$/),
  ]);
});

describe("status A with mode N", () => {
  const doubtful = rmc("101500", { knots: "3.6" }).replace(/A$/, "N");

  test("is a fix with its date and speed, and a notice", async () => {
    const { fixes, times, summary } = await epochsOf([doubtful]);
    expect([times, fixes[0].speedMps]).toEqual([["2025-06-14T10:15:00Z"], expect.closeTo(1.852)]);
    expect(modeNotice(summary)).toMatch(/^used 1 fix with status A/);
  });

  test.each([gga("101500", { quality: 0 }), "GPGSA,A,1,,,,,,,,,,,,,,,"])("is none beside %s", async (other) => {
    expect((await epochsOf([doubtful, other])).fixes).toEqual([]);
  });
});

test.each([
  ["logs/2025-06-21.nmea", "2025-06-21"],
  ["2024-01-01/GPS_20250621_101500.log", "2025-06-21"],
  ["20250621101500.nmea", "2025-06-21"],
  ["2025/06/21/track.nmea", "2025-06-21"],
  ["21-06-2025.nmea", null],
  ["unit-20251399.nmea", null],
  ["2025062112345.nmea", null],
])("--date name reads %s as %s", (name, date) => {
  const day = dayInName(name);
  expect(day && formatDay(day)).toBe(date);
});
