import { expect, test } from "vitest";
import { nmea } from "../../support/cli.js";
import { gga, log, rmc } from "../../support/logs.js";

const cycles = (...seconds) => seconds.flatMap((second) => [rmc(`10150${second}`), gga(`10150${second}`)]);
const convert = (...lines) => nmea(["convert", "--to", "csv"], { input: log(...lines) });

test("a fix that an old sentence makes is named", () => {
  expect(convert(cycles(0, 1, 2, 3), gga("101501"), cycles(4, 5)).stderr).toContain(
    "time steps back at 1 fix, made of an old sentence that came again (first at line 9)",
  );
});

test("a clock that is set back is no resent sentence", () => {
  expect(convert(cycles(0, 1, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5)).stderr).toBe("");
});
