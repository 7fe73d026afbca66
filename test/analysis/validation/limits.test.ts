import { describe, expect, test } from "vitest";
import { validate } from "../../../src/index.js";
import { clock, gga, log, rmc, stamped } from "../../support/logs.js";
import { gpx } from "../../support/tracks.js";
import { at, posllh, status } from "../../support/ubx.js";

const found = async (text, options = {}) =>
  (await validate([Buffer.from(text)], options)).findings.map(
    ({ line, rule, message }) => `${line} ${rule}: ${message}`,
  );
const errors = (text, limits) =>
  found(text, { limits, rules: { "fix-lost": "off", "time-gap": "off", "no-fix": "off", "other-data": "off" } });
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
/** Twenty epochs, of which the first few come half a second later still. */
const late = (latency, slower = 0) =>
  Array.from({ length: 20 }, (_, at) => stamped(at + latency + (at < slower ? 0.5 : 0), rmc(clock(at)))).join("");
const UNTIMED = log(gga(""), gga(""), gga(""));

test.each([
  [
    "minCoverage",
    "AAAA..AvAA",
    70,
    "71%",
    "1 min-coverage: 70% of the expected epochs have a fix, expected at least 71%",
  ],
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

test("the latency is bounded at its 95th percentile", async () => {
  expect(await errors(late(0.3, 1), { maxLatency: "300ms" })).toEqual([]);
  expect(await errors(late(0.3, 2), { maxLatency: "300ms" })).toEqual([
    "1 max-latency: latency is 0.8 s at the 95th percentile, expected at most 0.3 s",
  ]);
});

test("outages that come one after another are no slower rate", async () => {
  expect(await errors(capture(`AAAA${".....A".repeat(4)}`), { maxOutage: 4 })).toHaveLength(4);
  expect(await errors(capture(".....A".repeat(4)), { maxOutage: 4 })).toEqual([]);
});

test("an old sentence that is sent again makes no gap and no outage", async () => {
  const epoch = (second) => [rmc(clock(second)), gga(clock(second))];
  const text = log([0, 1, 2, 3, 4, 5, 6, 7].flatMap(epoch), gga(clock(1)), [8, 9].flatMap(epoch));
  expect(await errors(text, { maxGap: 1, maxOutage: 1 })).toEqual([expect.stringContaining("sentence-resent")]);
});

test("a week rollover is neither an outage nor duration", async () => {
  const text = log([0, 1, 2, 3, 4, 5].map((second) => rmc(clock(second), { date: second < 3 ? "210899" : "060419" })));
  expect(
    (await errors(text, { maxOutage: 1, minDuration: 6 })).filter((line) => !line.includes("week-rollover")),
  ).toEqual(["1 min-duration: the log lasts 5 s, expected at least 6 s"]);
});

test.each([
  [{ minFixRate: 0 }, log("SDDPT,4.5,0.0"), "there is no epoch"],
  [{ minFixRate: 50 }, points("", ""), "a track file leaves out the epochs without a fix"],
  [{ minQuality: "dgps:0" }, points("", ""), "no fix states its quality"],
  [{ minCoverage: 0 }, UNTIMED, "no two epochs with a known time between them"],
  [{ maxLatency: 1 }, capture("AAA"), "no fix has a receive time"],
  [{ maxLatency: 1 }, late(7200.1), "from the receiver's"],
  [{ maxLatency: 1 }, late(-2.5), "received 2.5 s before their time"],
  [{ maxLatency: 0.9 }, late(0), "in whole seconds"],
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

test("where a log has several receivers, a finding says whose it is", async () => {
  const both = (at) => [rmc(clock(at)), rmc(clock(at), { talker: "II", status: "V" })];
  expect(await found(log([0, 1, 2].flatMap(both)))).toContain("2 no-fix: receiver II: no valid position in 3 epochs");
});

test.each([
  [{}, undefined],
  [{ fixType: 0, flags: 0x0c }, 1],
])("a UBX epoch without its status frame is no lost fix; one of %o after it is %s", async (next, count) => {
  const frames = [0, 1, 2, 3, 4].flatMap((second) =>
    second === 3 ? posllh(at(3)) : [posllh(at(second)), status(at(second), second === 4 ? next : {})],
  );
  expect((await validate(frames)).counts["fix-lost"]).toBe(count);
});

describe("a condition that lasts is one finding", () => {
  test("a receiver that never has a fix", async () => {
    expect(await found(capture("vvv"))).toEqual(["1 no-fix: no valid position in 3 epochs"]);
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
