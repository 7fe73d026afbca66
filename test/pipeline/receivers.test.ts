import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { auditClock, readFixes, summarize, validate } from "../../src/index.js";
import { withChecksum } from "../../src/protocols/nmea/checksum.js";
import { chunked } from "../support/bytes.js";
import { nmea } from "../support/cli.js";
import { epochsOf } from "../support/fixes.js";
import { clock, gga, log, rmc } from "../support/logs.js";

const each = (from, to, make) => Array.from({ length: to - from }, (_, index) => make(from + index));
/** A boat that goes north at 0.00101 minutes a second. */
const at = (second, decimals, east = 44.56781) =>
  `59${(25.12341 + 0.00101 * second).toFixed(decimals)},N,024${east.toFixed(decimals)},E`;
const whole = (second) => clock(second).slice(0, 6);
const gps = (second, options = {}) => [
  rmc(clock(second), { at: at(second, 5), knots: "3.6", ...options }),
  gga(clock(second), { at: at(second, 5), ...options }),
];
const repeater = (second, talker = "II") => `${talker}RMC,${whole(second)},A,${at(second, 3, 44.588)},3.6,0.0,140625,,`;
const gll = (time, position, talker = "GP") => `${talker}GLL,${position},${time},A,A`;
const tagged = (source, body) => `${withChecksum(`s:${source}`).replace("$", "\\")}\\${withChecksum(body)}`;
const utc = (second) =>
  `${new Date(Date.UTC(2025, 5, 14, 10, 15, 0, second * 1000)).toISOString().replace(/\.?0*Z/, "")}Z`;

async function trackOf(lines, options) {
  const { fixes, times, summary } = await epochsOf(lines, options);
  const found = Object.fromEntries(summary.receivers.map(({ id, fixes }) => [id, fixes]));
  return { fixes, times, found, ids: fixes.map(({ receiver }) => receiver), summary };
}
const countsOf = async (lines, options) => (await validate([log(lines)], options)).counts;
const eventsOf = async (lines) => (await auditClock([log(lines)])).events;

describe("two receivers", () => {
  const pairs = [
    ["another talker", (second) => repeater(second - 2), "II"],
    ["the same talker, lagging", (second) => repeater(second - 2, "GP"), "GP-2"],
    ["the same talker, on the same second", (second) => repeater(second, "GP"), "GP-2"],
    ["the same talker, ahead", (second) => repeater(second + 1, "GP"), "GP-2"],
    [
      "the same talker, half a second later",
      (second) => rmc(clock(second + 0.5), { at: at(second, 3, 44.588) }),
      "GP-2",
    ],
    ["the same talker, with a type of its own", (second) => gll(whole(second - 2), at(second - 2, 3, 44.588)), "GP-2"],
    ["another satellite talker, lagging", (second) => repeater(second - 2, "GN"), "GN"],
    ["a repeater with no date", (second) => gll(whole(second - 2), at(second - 2, 3, 44.588), "II"), "II"],
  ];

  test.each(pairs)("%s: the track is the better one's, and neither has a fault", async (_name, other, id) => {
    const lines = each(0, 60, (second) => [gps(second), other(second)]);
    const { times, ids, found } = await trackOf(lines);
    expect(found).toEqual({ GP: 60, [id]: 60 });
    expect([times, new Set(ids)]).toEqual([each(0, 60, utc), new Set(["GP"])]);
    expect(await countsOf(lines)).toEqual({ "several-receivers": 1 });
    expect(await eventsOf(lines)).toEqual([]);
    const chosen = await trackOf(lines, { receiver: id });
    expect(chosen.times.filter((time) => time.startsWith("2025-06-14T"))).toHaveLength(60);
  });

  test.each(pairs)("%s: so it is when the worse speaks first", async (_name, other) => {
    const { times } = await trackOf(each(0, 30, (second) => [other(second), gps(second)]));
    expect(times).toEqual(each(0, 30, utc));
  });

  test.each(pairs)("%s: and when it is switched on later", async (_name, other) => {
    const lines = each(0, 90, (second) => [gps(second), second >= 40 ? other(second) : []]);
    expect((await trackOf(lines)).times).toEqual(each(0, 90, utc));
    expect(await countsOf(lines)).toEqual({ "several-receivers": 1 });
  });

  test("each keeps its own sentences, and instruments serve both", async () => {
    const lines = each(0, 5, (second) => [gps(second), repeater(second), "IIVTG,10.0,T,,M,9.0,N,,K", "IIDPT,7.5,0"]);
    const { fixes } = await trackOf(lines, { receiver: "all" });
    expect(fixes.slice(0, 2)).toMatchObject([
      { receiver: "GP", altitudeMeters: 31.4, depthMeters: 7.5 },
      { receiver: "II", altitudeMeters: null, depthMeters: 7.5 },
    ]);
  });

  test.each([
    ["ECRMC,,V,,,,,,,,,,N", "EC"],
    ["GPRMC,,V,,,,,,,,,,N", "GP-2"],
  ])("one that says %s is no outage", async (line, id) => {
    const lines = each(0, 30, (second) => [gps(second), line]);
    expect(await summarize([log(lines)])).toMatchObject({
      fixRatePercent: 100,
      outages: { count: 0 },
      receivers: [{ id: "GP" }, { id, fixes: 0 }],
    });
  });

  test("twins are told apart by their tag blocks, also through a damaged one", async () => {
    const lines = each(0, 30, (second) => ["A", "B"].map((source) => tagged(source, gps(second)[0])));
    lines[20][1] = lines[20][1].replace("s:B", "s:X");
    expect((await trackOf(lines)).found).toEqual({ A: 30, B: 30 });
  });

  test("past the limit, a further receiver's positions are a finding", async () => {
    const lines = each(0, 33, (index) => tagged(`R${index}`, gps(0)[0]));
    expect(await countsOf(lines)).toMatchObject({ "limit-exceeded": 1 });
  });

  test("the library names the receivers when the one asked for is missing", async () => {
    const fixes = readFixes([log(gps(0), repeater(0))], { receiver: "EC" });
    await expect(fixes.next()).rejects.toThrow('no receiver "EC"; the log has GP (1 fix) and II (1 fix)');
  });

  test("a receiver that the log lacks is not blamed on missing sentences", () => {
    const { code, stderr } = nmea(["convert", "--to", "csv", "--receiver", "EC"], { input: log(gps(0)) });
    expect(code).toBe(1);
    expect(stderr).toContain('no receiver "EC"');
    expect(stderr).not.toContain("no usable");
  });
});

describe("handover", () => {
  test.each([
    ["falls silent", () => []],
    ["loses its fix", (second) => gps(second, { status: "V", quality: 0 })],
  ])("when the better %s, and back", async (_name, instead) => {
    const lines = each(0, 60, (second) => [
      second >= 20 && second < 40 ? instead(second) : gps(second),
      repeater(second - 2),
    ]);
    const { times, ids } = await trackOf(lines);
    expect(times).toEqual([...each(0, 38, utc), ...each(40, 60, utc)]);
    expect(ids).toEqual([...each(0, 20, () => "GP"), ...each(20, 38, () => "II"), ...each(40, 60, () => "GP")]);
    expect(await summarize([log(lines)])).toMatchObject({ durationSeconds: 59, fixRatePercent: 100 });
  });

  test("one lost epoch is no reason for it", async () => {
    const { ids } = await trackOf(each(0, 30, (second) => [second === 10 ? [] : gps(second), repeater(second)]));
    expect(new Set(ids)).toEqual(new Set(["GP"]));
  });

  test("a receiver in local time does not take the track hours ahead", async () => {
    const lines = each(0, 60, (second) => [second >= 20 && second < 40 ? [] : gps(second), repeater(second + 7200)]);
    const { times, summary } = await trackOf(lines);
    expect(times).toEqual([...each(0, 20, utc), ...each(40, 60, utc)]);
    expect(summary.receivers[1].offClockFixes).toBeGreaterThan(15);
  });

  test.each([
    ["in order", 30],
    ["of the same time", 0],
    ["out of order", -3600],
  ])("logs joined end to end lose nothing: %s", async (_name, start) => {
    for (const length of [2, 30]) {
      const [better, worse] = [each(0, length, gps), each(start, start + length, (second) => repeater(second))];
      const count = async (lines) => (await trackOf(lines)).fixes.length;
      expect([await count([better, worse]), await count([worse, better])]).toEqual([2 * length, 2 * length]);
    }
  });

  test("time never steps back, however the two come and go", async () => {
    const spells = fc.array(fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 12 })), { minLength: 2, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(spells, spells, fc.integer({ min: -5, max: 5 }), async (own, others, lag) => {
        const [a, b] = [own, others].map((runs) => [
          true,
          true,
          ...runs.flatMap(([isOn, length]) => Array(length).fill(isOn)),
        ]);
        const lines = each(0, 100, (second) => [a[second] ? gps(second) : [], b[second] ? repeater(second - lag) : []]);
        const { times } = await trackOf(lines);
        expect(times).toEqual([...new Set(times)].sort());
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  test("the result does not depend on where chunks end", async () => {
    const text = log(each(0, 40, (second) => [gps(second), repeater(second - 2, "GP")]));
    const read = async (input) => {
      const fixes = [];
      for await (const fix of readFixes(input, { receiver: "all" })) fixes.push(fix);
      return fixes;
    };
    expect(await read(chunked(text, 7, 130))).toEqual(await read([text]));
  });
});

describe("one device stays one", () => {
  const trimmed = (body) => body.replace(/(\.\d*?)0+(?=,)/g, "$1").replaceAll(".,", ",");
  test.each([
    [
      "several satellite talkers",
      (second) => [gps(second), gps(second, { talker: "GL" }), gps(second, { talker: "GN" })],
    ],
    [
      "a new talker and layout with the fix",
      (second) => (second < 20 ? "GPRMC,,V,,,,,,,,," : gps(second, { talker: "GN" })),
    ],
    ["a fix that comes and goes", (second) => (second % 2 ? gps(second) : `GPRMC,${clock(second)},V,,,,,,,140625,,,N`)],
    ["trailing zeros dropped at 2 Hz", (second) => gps(second / 2).map(trimmed)],
    ["one sentence in another layout", (second) => (second === 20 ? repeater(second, "GP") : gps(second))],
    [
      "a 1 Hz GLL among 5 Hz",
      (second) => [gps(second / 5), second % 5 ? [] : gll(whole(second / 5), at(second / 5, 4))],
    ],
  ])("%s", async (_name, epoch) => {
    const { summary } = await trackOf(each(0, 60, epoch));
    expect([summary.receivers.length, summary.epochs]).toEqual([1, 60]);
  });
});

describe("habits", () => {
  const zda = (second) => `GPZDA,${clock(second)},14,06,2025,,`;
  const habits = [
    ["GGA twice", (second) => [gps(second)[1], gps(second)]],
    ["the whole group twice", (second) => [zda(second), gps(second), zda(second), gps(second, { hdop: "1.4" })]],
    ["the group two or three times", (second) => each(0, 2 + (second % 2), () => gps(second))],
    ["a rounded GLL after", (second) => [gps(second + 0.4), gll(whole(second), at(second, 2))]],
    ["a rounded GLL before", (second) => [gll(whole(second + 1), at(second, 2)), gps(second + 0.6)]],
  ];
  test.each(habits)("%s gives one fix an epoch, and no finding", async (_name, epoch) => {
    for (const length of [3, 60]) {
      const lines = each(0, length, epoch);
      const { fixes } = await trackOf(lines);
      expect(fixes.map(({ lat }) => Math.floor(((lat - 59) * 60 - 25.1234) / 0.00101))).toEqual(
        each(0, length, Number),
      );
      expect(await countsOf(lines)).toEqual({});
    }
  });

  test("a habit may begin in mid-log", async () => {
    expect(await countsOf(each(0, 90, (second) => [gps(second), second > 50 ? gps(second) : []]))).toEqual({});
  });

  test("a leap second that a standing receiver repeats is seen through a habit", async () => {
    const times = [
      ...each(50, 60, (second) => `2359${second}`),
      "000000",
      ...each(0, 10, (second) => `00000${second}`),
    ];
    const lines = times.map((time) => each(0, 2, () => rmc(time, { date: time > "2" ? "311216" : "010117" })));
    expect(await eventsOf(lines)).toMatchObject([{ kind: "leap", style: "repeat-00", verdict: "correct" }]);
  });

  test("a receiver that is faster than its timestamps loses no position", async () => {
    const { fixes } = await trackOf(each(0, 50, (index) => rmc(whole(index / 5), { at: at(index, 5) })));
    expect(fixes).toHaveLength(50);
  });

  test.each([
    ["GLL in local time", (second) => [gps(second), gll(clock(second + 10800), at(second, 5))], 10800],
    ["a leading GLL in local time", (second) => [gll(clock(second - 18000), at(second, 5)), gps(second)], -18000],
    ["GGA in GPS time", (second) => [gps(second)[0], gga(clock(second + 18), { at: at(second, 5) })], 18],
    ["a leading ZDA in GPS time", (second) => [zda(second + 18), gps(second)], 18],
    [
      "RMC in the next day's local time, against two others",
      (second) => [
        rmc(clock(second + 50400), { at: at(second, 5), date: "150625" }),
        gps(second)[1],
        gll(clock(second), at(second, 5)),
      ],
      -36000,
    ],
    [
      "GLL set to local time in mid-log",
      (second) => [gps(second), gll(clock(second + (second > 30 ? 3600 : 0)), at(second, 5))],
      3600,
    ],
    [
      "GLL set right in mid-log",
      (second) => [gps(second), gll(clock(second + (second < 30 ? 3600 : 0)), at(second, 5))],
      3600,
    ],
  ])("%s is one conflict, and the track ignores that clock", async (name, epoch, step) => {
    const lines = each(0, 60, epoch);
    const clocks = (times) => (name.startsWith("RMC") ? times.map((time) => time.slice(11)) : times);
    expect(clocks((await trackOf(lines)).times)).toEqual(clocks(each(0, 60, utc)));
    expect(await countsOf(lines)).toEqual({ "clock-conflict": 1 });
    expect(await eventsOf(lines)).toMatchObject([{ kind: "clock-conflict", step }]);
  });
});

describe("a GLL without a time", () => {
  const zda = (second) => `GPZDA,${whole(second)},14,06,2025,,`;
  const bare = (second) => `GPGLL,${at(second, 3)}`;
  test.each([
    ["after", (second) => [zda(second), bare(second)]],
    ["before", (second) => [bare(second), zda(second)]],
  ])("takes that of the ZDA that it is sent %s", async (_name, epoch) => {
    expect((await trackOf(each(0, 4, epoch))).times).toEqual(each(0, 4, utc));
  });

  test("goes by a logger's stamps where the log begins in mid-cycle", async () => {
    const lines = each(0, 4, (second) =>
      [zda(second), bare(second)].map((body) => `${utc(second)} ${withChecksum(body)}`),
    );
    expect((await trackOf(lines.flat().slice(1))).times).toEqual([null, ...each(1, 4, utc)]);
  });
});

describe("a logger's stamps", () => {
  // 1024 weeks before 2014-08-01.
  const lines = each(
    0,
    5,
    (second) => `2014-08-01T10:15:0${second}Z ${withChecksum(rmc(clock(second), { date: "161294" }))}`,
  );

  test("show a week rollover, once", async () => {
    expect(await countsOf(lines)).toMatchObject({ "week-rollover": 1 });
    expect(await eventsOf(lines)).toMatchObject([{ kind: "week-rollover", weeks: -1024, line: 1 }]);
  });

  test("are in --time-zone where they name none, through the hour that autumn repeats", async () => {
    const stamps = ["03:30:00", "03:59:59", "03:00:01", "01:00:02Z"];
    const local = stamps.map((stamp, second) => `2025-10-26 ${stamp} ${withChecksum(rmc(clock(second)))}`);
    const { fixes } = await trackOf(local, { timeZone: "Europe/Tallinn" });
    expect(fixes.map(({ receivedAt }) => String(receivedAt).slice(11))).toEqual([
      "00:30:00Z",
      "00:59:59Z",
      "01:00:01Z",
      "01:00:02Z",
    ]);
  });

  test("guide its repair", async () => {
    expect((await trackOf(lines, { fixRollover: true })).times[0]).toBe("2014-08-01T10:15:00Z");
  });

  test("are not taken from a tag block with a wrong checksum", async () => {
    const blocks = [withChecksum("c:1749896100"), "$c:1749896101*00"].map((block) => `${block.replace("$", "\\")}\\`);
    const { fixes } = await trackOf(blocks.map((block, second) => block + withChecksum(gps(second)[0])));
    expect(fixes.map(({ receivedAt }) => receivedAt && String(receivedAt))).toEqual(["2025-06-14T10:15:00Z", null]);
  });
});
