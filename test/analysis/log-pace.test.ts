import { expect, test } from "vitest";
import { LogPace } from "../../src/analysis/log-pace.js";
import { clock, gga, log, read, rmc } from "../support/logs.js";

/** When each record of the log is due, in seconds from the first. */
async function dueTimes(text) {
  const pace = new LogPace();
  const times = [];
  const record = (next) => {
    pace.stepTo(next);
    times.push(Number(pace.elapsedSeconds.toFixed(6)));
  };
  await read(text, { record });
  return times;
}

const at = (second, options) => rmc(clock(second), options);
const stamped = (stamp, body) => `${stamp} ${log(body).trim()}`;

test.each([
  ["epochs", [at(0), gga(clock(0)), at(0.2), gga(clock(0.2)), at(7)], [0, 0, 0.2, 0.2, 7]],
  ["ZDA alone", ["GPZDA,101500,14,06,2025,,", "GPZDA,101502,14,06,2025,,"], [0, 2]],
  ["midnight", [gga("235959"), gga("000000"), gga("000001")], [0, 1, 2]],
  ["second 60", [gga("235959"), gga("235960"), gga("000000")], [0, 1, 2]],
  ["a repeated second", ["235959", "000000", "000000", "000001"].map((time) => gga(time)), [0, 1, 2, 3]],
  [
    "a repeated second at 2 Hz",
    ["235959.0", "235959.5", "235959.0", "235959.5", "000000.0"].map((time) => gga(time)),
    [0, 0.5, 1, 1.5, 2],
  ],
  [
    "a receiver that says everything twice",
    ["235959", "235959", "000000", "000000", "000001"].map((time) => gga(time)),
    [0, 0, 1, 1, 2],
  ],
  [
    "a second receiver in local time",
    [0, 1, 2].flatMap((second) => [at(second), at(second + 7200, { talker: "II" })]),
    [0, 0, 1, 1, 2, 2],
  ],
  ["a second device with the same address", [5, 2, 6, 3, 7, 4].map((second) => at(second)), [0, 0, 1, 1, 2, 2]],
  ["a receiver that takes over", [at(0), at(1), at(900, { talker: "II" }), at(901, { talker: "II" })], [0, 1, 1, 2]],
  [
    "epochs that have no time yet",
    [1, 2, 3].flatMap(() => ["GPRMC,,V,,,,,,,,,,N", "GPGGA,,,,,,0,,,,,,,,"]),
    [0, 0, 1, 1, 2, 2],
  ],
  [
    "a GLL that never has a time",
    [at(0), "GPGLL,5925.12,N,02444.56,E", "GPGLL,5925.12,N,02444.56,E", at(1)],
    [0, 0, 0, 1],
  ],
  [
    "a clock that is set at the first fix",
    [at(0, { status: "V" }), at(1, { status: "V" }), at(9000), at(9001)],
    [0, 1, 2, 3],
  ],
  ["a clock that is set back", [10, 11, 8, 9, 10].map((second) => at(second)), [0, 1, 1, 2, 3]],
  [
    "receive times, where there are any",
    [stamped("1749896100.000", at(0)), stamped("1749896100.250", "SDDPT,3.1,0.0"), stamped("1749896100.500", at(9))],
    [0, 0.25, 0.5],
  ],
  [
    "receive times that are a little out of order",
    ["0.0", "1.0", "0.5", "0.7", "2.0"].map((second) => stamped(`174989610${second}`, "SDDPT,3.1,0.0")),
    [0, 1, 1, 1, 2],
  ],
])("the pace of %s", async (_, lines, expected) => {
  expect(await dueTimes(log(lines))).toEqual(expected);
});

test("an hour at 10 Hz comes to an hour", async () => {
  const lines = Array.from({ length: 36_001 }, (_, index) => gga(clock(index / 10 + 0.0001)));
  expect((await dueTimes(log(lines))).at(-1)).toBe(3600);
});
