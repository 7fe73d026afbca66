import { describe, expect, test } from "vitest";
import { datingNotice } from "../../src/pipeline/notices.js";
import { withChecksum } from "../../src/protocols/nmea/checksum.js";
import { datedLog, outcome, undatedLog } from "../support/bytes.js";
import { clock, rmc } from "../support/logs.js";

/** Puts each sentence of a log in the place of the @. */
const wrapped = (text, form) => text.replace(/^\$.*/gm, (sentence) => form.replace("@", () => sentence));
const withoutReceiveTime = ({ fixes }) => fixes.map(({ receivedAt, ...fix }) => fix);

describe.each([
  ["with checksums", datedLog(3)],
  ["without checksums", datedLog(3).replace(/\*../g, "")],
])("text around sentences %s changes no fix", (_, clean) => {
  test.each([
    "2025-06-14T10:15:00.123Z @",
    "@\t2025-06-14 10:15:00",
    "[1749896100123]@",
    "\\s:r003669945,c:1749896100*7F\\@",
    "1749896100123;N;@",
    "[12:00:01.123] RX <- @",
    '17,"@",ok',
    "17;@;ok",
    "| 17 |@| ok |",
    "b'@\\r\\n'",
    '{"topic":"gps/#","nmea":"@\\r\\n"}',
    "<nmea>@</nmea>",
    "+QGPSGNMEA: @",
    "06-14 13:15:00.123  812  940 D GnssHal: (@)",
    "\x1b[0;32mI (1234) gps: @\x1b[0m",
    "\xd0\x9f\xd1\x80\xd0\xb8\xd1\x91\xd0\xbc: @",
    "boat:~$ @",
    "Fix! @   ",
  ])("%j", async (form) => {
    const result = await outcome(wrapped(clean, form));
    expect(withoutReceiveTime(result)).toEqual(withoutReceiveTime(await outcome(clean)));
    expect(result.fixes).toHaveLength(3);
    expect(result.damage.filter((fault) => !fault.includes("checksum-missing"))).toEqual([]);
    expect([...result.summary.otherCounts.keys()]).toEqual(["wrapper"]);
  });
});

describe("receive times", () => {
  // 1749896100 is 2025-06-14T10:15:00Z, by `date -ud @1749896100`.
  test.each([
    ["2025-06-14T10:15:00Z @", "00"],
    ["2025-06-14 10:15:00.123456: @", "00.123456"],
    ["2025-06-14 10:15:00,250 INFO @", "00.25"],
    ["2025-06-14T13:15:00,250000000+03:00 @", "00.25"],
    ["2025-06-14 05:15:00 -0500 @", "00"],
    ["2025-06-14 13:15:00+03 @", "00"],
    ["2025-06-14 10:15:00 -12 dBm @", "00"],
    ["[2025/06/14 10:15:00] @", "00"],
    ["20250614T101500Z @", "00"],
    ["20250614101500 @", "00"],
    ["2025-06-14\t10:15:00\t@", "00"],
    ['"2025-06-14","10:15:00","@"', "00"],
    ["@ 2025-06-14T10:15:00Z", "00"],
    ["1749896100 @", "00"],
    ["1749896100.5: @", "00.5"],
    ["NMEA,@,1749896100123", "00.123"],
    ["1749896100123456789 @", "00.123456789"],
    ["\\c:1749896100*54\\@", "00"],
    ["\\s:2573135000,c:1749896100250*02\\@", "00.25"],
  ])("%j", async (form, seconds) => {
    const { fixes } = await outcome(wrapped(datedLog(1), form));
    expect(fixes[0].receivedAt).toBe(`2025-06-14T10:15:${seconds}Z`);
  });

  test.each(["06/07/2025 10:15:00 @", "10:15:00.123456 @", "2025-13-40 10:15:00 @", "id 257313500 @"])(
    "%j is not guessed at",
    async (form) => {
      expect((await outcome(wrapped(datedLog(1), form))).fixes[0].receivedAt).toBeNull();
    },
  );

  test("are each read in full, however little one differs from the one before", async () => {
    const stamps = ["06-14T10:15:00.1", "06-14T10:15:59.9", "06-14T10:16:59.9", "06-15T10:16:59.9", "06-15T10:16:07.25"]
      .flatMap((time) => ["Z", "+02:00", "+03:00"].map((zone) => `2025-${time}${zone}`))
      .flatMap((stamp) => [stamp, stamp.replace(/\d\d\./, "33.")]);
    const lines = stamps.map((stamp, second) => `${stamp} ${withChecksum(rmc(clock(second)))}\n`);
    const { fixes } = await outcome(lines.join(""));
    expect(fixes.map(({ receivedAt }) => Date.parse(receivedAt))).toEqual(stamps.map(Date.parse));
  });

  test("never override the receiver's date", async () => {
    const { times, summary } = await outcome(wrapped(datedLog(1), "2001-01-01 00:00:00 @"));
    expect(times).toEqual(["2025-06-14T10:15:00Z"]);
    expect(datingNotice(summary, { firstFixDay: null })).toBeNull();
  });

  test("date a log that has no date, even from across local midnight, and that is said", async () => {
    const { times, summary } = await outcome(wrapped(undatedLog(1), "2025-06-13 23:15:00 @"));
    expect(times).toEqual(["2025-06-14T10:15:00Z"]);
    expect(datingNotice(summary, { firstFixDay: null })).toContain("taken from the logger's timestamps");
  });

  test("give way to --date", async () => {
    const { times } = await outcome(wrapped(undatedLog(1), "2001-01-01 10:15:00 @"), { date: "2025-06-14" });
    expect(times).toEqual(["2025-06-14T10:15:00Z"]);
  });
});
