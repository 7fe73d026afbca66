import { expect, test } from "vitest";
import { nmea } from "../../support/cli.js";
import { gga, log, rmc } from "../../support/logs.js";

// Tallinn is three hours ahead of UTC in June, and two in January.
const SUMMER = log(rmc("205959"), rmc("210000"), rmc("210001"));
const WINTER = log(["215959", "220000"].map((time) => rmc(time, { date: "140125" })));

function kept(input, ...args) {
  const run = nmea(["convert", "--to", "csv", "--columns", "time", "--time-zone", "Europe/Tallinn", ...args], {
    input,
  });
  return { times: run.stdout.match(/\d\d:\d\d:\d\d/g), stderr: run.stderr };
}

test.each([
  ["--since 2025-06-15T00:00:01", ["21:00:01"]],
  ["--since 2025-06-15", ["21:00:00", "21:00:01"]],
  ["--until 2025-06-14", ["20:59:59"]],
  ["--since 23:00 --until 00:00", ["20:59:59", "21:00:00"]],
  ["--since 21:00:01Z", ["21:00:01"]],
  ["--until 2025-06-14T22:59:59+02:00", ["20:59:59"]],
  ["--since 2025-06-15T00:00 --until 2025-06-14T21:00Z", ["21:00:00"]],
])("%s is in --time-zone unless it has a zone of its own", (args, times) => {
  expect(kept(SUMMER, ...args.split(" ")).times).toEqual(times);
});

test("a time of day follows summer time, and so needs the fix's date", () => {
  expect(kept(WINTER, "--until", "00:00").times).toEqual(["22:00:00"]);
  expect(kept(log(gga("210000")), "--until", "00:00").stderr).toContain("with no date to compare");
});
