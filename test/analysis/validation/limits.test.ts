import { describe, expect, test } from "vitest";
import { validate } from "../../../src/index.js";
import { clock, gga, log, rmc } from "../../support/logs.js";
import { gpx } from "../../support/tracks.js";

const found = async (text, options = {}) =>
  (await validate([Buffer.from(text)], options)).findings.map(
    ({ line, rule, message }) => `${line} ${rule}: ${message}`,
  );
const errors = (text, limits) =>
  found(text, { limits, rules: { "fix-lost": "off", "time-gap": "off", "no-fix": "off" } });
/** A character for each second: a fix, `v` for a void epoch, `.` for silence, or GGA's digit for a quality. */
const capture = (pattern) =>
  log(
    [...pattern].flatMap((mark, second) => {
      if (/\d/.test(mark)) return gga(clock(second), { quality: Number(mark) });
      return mark === "." ? [] : rmc(clock(second), { status: mark === "v" ? "V" : "A" });
    }),
  );
const points = (...times) =>
  gpx(
    times.map((time, index) => `<trkpt lat="59.${index}" lon="24">${time && `<time>${time}</time>`}</trkpt>`).join(""),
  );
const UNTIMED = log(gga(""), gga(""), gga(""));

test.each([
  ["minDuration", "AAAA", 3, "4s", "1 min-duration: the log lasts 3 s, expected at least 4 s"],
  ["maxOutage", "vvvvvAAvvvAA", 3, 2.9, "8 max-outage: no fix for 3 s, expected at most 2.9 s"],
  ["maxOutage", "AAAA....AAAA", 4, 3, "5 max-outage: no fix for 4 s, expected at most 3 s"],
  ["maxOutage", "AAAA...vv..AAAAA", 7, 6, "5 max-outage: no fix for 7 s, expected at most 6 s"],
  ["maxOutage", "AAvvv", 3, 2, "3 max-outage: no fix for 3 s up to the end of the log, expected at most 2 s"],
  [
    "minQuality",
    "05444",
    "rtk-fixed:60",
    "rtk-fixed:61%",
    "1 min-quality: 3 of 5 epochs (60%) have a fix of quality rtk-fixed, expected at least 61%",
  ],
  [
    "minQuality",
    "2154",
    "gps",
    "dgps",
    "1 min-quality: 3 of 4 epochs (75%) have a fix of quality dgps or better, expected at least 100%",
  ],
])("%s on %s is met at %s and broken at %s", async (key, pattern, met, broken, finding) => {
  expect(await errors(capture(pattern), { [key]: met })).toEqual([]);
  expect(await errors(capture(pattern), { [key]: broken })).toEqual([finding]);
});

test("a week rollover is no outage", async () => {
  const text = log([0, 1, 2, 3, 4, 5].map((second) => rmc(clock(second), { date: second < 3 ? "210899" : "060419" })));
  expect((await errors(text, { maxOutage: 1 })).join()).not.toContain("max-outage");
});

test.each([
  [{ minFixRate: 0 }, log("SDDPT,4.5,0.0"), "there is no epoch"],
  [{ minFixRate: 50 }, points("", ""), "a track file leaves out the epochs without a fix"],
  [{ minQuality: "dgps:0" }, points("", ""), "no fix states its quality"],
  [{ minDuration: 0 }, UNTIMED, "no epoch has a time"],
  [{ maxGap: 5 }, UNTIMED, "no two epochs with a known time between them"],
  [{ maxGap: 5 }, capture("A"), "no two epochs with a known time between them"],
  [{ maxOutage: 5 }, UNTIMED, "no two epochs with a known time between them"],
  [{ maxOutage: 5 }, capture("vv"), "there is no fix"],
  [{ maxHdop: 5 }, capture("vv"), "there is no fix"],
  [{ maxTtff: 5 }, log(gga("", { quality: 0 }), gga(clock(0))), "how long the first fix took"],
  [{ maxTtff: 5 }, points("", ""), "how long the first fix took"],
])("%o fails where it cannot be checked (%#)", async (limits, text, cause) => {
  expect(await errors(text, limits)).toEqual([expect.stringContaining(`${cause}, so the limit cannot be checked`)]);
});

test("a profile fails where none of its sentences comes", async () => {
  expect(await found(log("SDDPT,4.5,0.0"), { profile: "garmin-18x" })).toEqual([
    expect.stringMatching(/profile-violation: there is no RMC.*, so the profile cannot be checked/),
  ]);
});

test.each([
  ["rtk", 'unknown quality "rtk"'],
  ["gps:101", "expected a number from 0 to 100"],
])("the quality %s is refused", async (minQuality, message) => {
  await expect(errors("", { minQuality })).rejects.toThrow(message);
});

describe("a condition that lasts is one finding", () => {
  test("a receiver that never has a fix", async () => {
    expect(await found(capture("vvv"))).toEqual(["1 no-fix: the receiver reports no valid position in 3 epochs"]);
    expect(await found(capture("vvA"))).toEqual([]);
    expect(await found(log("SDDPT,4.5,0.0", "GPZDA,101500.00,14,06,2025,00,00"))).toEqual([]);
  });

  test("sentences that disagree on the fix", async () => {
    const text = log([..."VVAVV"].flatMap((status, second) => [rmc(clock(second), { status }), gga(clock(second))]));
    expect((await found(text)).map((line) => line.split(":")[0])).toEqual(["1 status-conflict", "7 status-conflict"]);
  });

  test.each([
    [4, "2025-06-14T10:15:00Z"],
    [10, "1970-01-01T00:00:00Z"],
  ])("%i points that are all stamped %s", async (count, time) => {
    expect(await found(points(...Array(count).fill(time)))).toEqual([
      `1 time-repeat: all ${count} times are ${time}, so speeds cannot be told`,
    ]);
  });
});
