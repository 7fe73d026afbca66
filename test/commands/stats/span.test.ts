import { expect, test } from "vitest";
import { nmea } from "../../support/cli.js";
import { clock, log, rmc } from "../../support/logs.js";

const durationOf = (input) =>
  JSON.parse(nmea(["stats", "--format", "json"], { input }).stdout).files[0].durationSeconds;
const withoutFix = (...seconds) => seconds.map((second) => rmc(clock(second), { status: "V" }));

test("a repeated time after the fix is lost does not end the span", () => {
  expect(durationOf(log(rmc(clock(0)), withoutFix(1, 2, 2, 3, 4, 5)))).toBe(5);
});

test("a repeated time in a log with no fix does not start the span anew", () => {
  expect(durationOf(log(withoutFix(0, 1, 2, 3, 4, 4, 5)))).toBe(5);
});
