import { describe, expect, test } from "vitest";
import { chunked, joined, outcome } from "../../support/bytes.js";
import * as ubx from "../../support/ubx.js";

const {
  at,
  dop,
  hpposecef,
  hpposllh,
  LAT,
  LON,
  posecef,
  posllh,
  pvt,
  sat,
  sol,
  status,
  timegps,
  timels,
  timeutc,
  velned,
} = ubx;
const read = (frames, options) => outcome(joined(...frames.flat(2)), options);
const fixesOf = async (...frames) => (await read(frames)).fixes;
const timesOf = async (...frames) => (await read(frames)).times;
const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, index) => orders(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
const second = (count) => `2025-06-14T10:15:0${count}Z`;

describe("a fix", () => {
  test("NAV-PVT and NAV-DOP give all of it", async () => {
    expect(await fixesOf(pvt(at(0)), dop(at(0)))).toMatchObject([
      {
        time: second(0),
        lat: LAT,
        lon: LON,
        altitudeMeters: 31.4,
        geoidMeters: 18.2,
        speedMps: 2.161,
        courseDeg: 87.5,
        mode: "3d",
        quality: "gps",
        satellitesUsed: 14,
        hdop: 0.9,
        vdop: 1.5,
        pdop: 1.8,
        horizontalErrorMeters: 1.2,
        verticalErrorMeters: 1.9,
        headingDeg: null,
      },
    ]);
  });

  test.each([
    [{ fixType: 0 }, []],
    [{ flags: 0 }, []],
    [{ more: [[78, "u1", 1]] }, []],
    [{ fixType: 1 }, [{ quality: "estimated", mode: null }]],
    [{ fixType: 2 }, [{ quality: "gps", mode: "2d" }]],
    [{ fixType: 5 }, [{ quality: "gps", mode: "3d" }]],
    [{ flags: 0x03 }, [{ quality: "dgps" }]],
    [{ flags: 0x43 }, [{ quality: "rtk-float" }]],
    [{ flags: 0x83 }, [{ quality: "rtk-fixed" }]],
    [{ flags: 0x21, more: [[84, "i4", 12.5e5]] }, [{ headingDeg: 12.5 }]],
    [{ flags: 0x21, length: 84 }, [{ lat: LAT, headingDeg: null }]],
    [
      {
        more: [
          [40, "u4", 0xffffffff],
          [76, "u2", 9999],
        ],
      },
      [{ horizontalErrorMeters: null, pdop: null }],
    ],
  ])("NAV-PVT with %j", async (options, expected) => {
    expect(await fixesOf(pvt(at(0), options))).toMatchObject(expected);
  });

  test("an old receiver's messages may come in any order, and in any chunks", async () => {
    for (const order of orders([sol, posllh, velned, timegps, dop])) {
      const input = joined(...[0, 1].flatMap((count) => order.map((message) => message(at(count)))));
      const { fixes } = await outcome(chunked(input, 37));
      expect(fixes).toMatchObject(
        [0, 1].map((count) => ({
          time: second(count),
          lat: LAT,
          altitudeMeters: 31.4,
          speedMps: 2.16,
          satellitesUsed: 7,
          hdop: 0.9,
        })),
      );
    }
  });

  test("ECEF gives a position and a velocity, but no altitude above sea level", async () => {
    // At 45°N 45°E this points due east.
    const [fix] = await fixesOf(sol(at(0), { velocity: [-300, 300, 0] }));
    expect(fix).toMatchObject({ altitudeMeters: null, speedMps: 4.243, courseDeg: 90 });
    expect(fix.lat).toBeCloseTo(45, 7);
    expect(fix.lon).toBeCloseTo(45, 9);
  });

  test.each(orders([pvt, hpposllh, hpposecef]))(
    "the high-precision position beats the others (%#)",
    async (...order) => {
      expect(await fixesOf(order.map((message) => message(at(0))))).toMatchObject([
        {
          lat: 59.418723342,
          lon: 24.742796683,
          altitudeMeters: 31.3994,
          geoidMeters: 18.2009,
          horizontalErrorMeters: 0.0141,
        },
      ]);
    },
  );

  test("high-precision ECEF takes the geoid from NAV-PVT", async () => {
    const [fix] = await fixesOf(pvt(at(0)), hpposecef(at(0)));
    expect(fix.lat).toBeCloseTo(45, 8);
    expect(fix.altitudeMeters).toBeCloseTo(100 - 18.2, 3);
  });

  test("a high-precision position that is marked invalid is not used", async () => {
    expect(await fixesOf(pvt(at(0)), hpposllh(at(0), { flags: 1 }))).toMatchObject([{ lat: LAT }]);
  });

  test("a high-precision message alone is a fix within the receiver's usual accuracy mask", async () => {
    expect(await fixesOf(hpposllh(at(0)), hpposllh(at(1), { error: 0xffffffff }))).toHaveLength(1);
  });

  test("NAV-STATUS adds RTK to NAV-SOL, and NAV-SAT a count of satellites", async () => {
    const rtk = status(at(0), { flags: 0x0f, fixStat: 2, flags2: 0x80 });
    expect(await fixesOf(sol(at(0)), rtk)).toMatchObject([{ quality: "rtk-fixed" }]);
    const sky = sat(at(0), [0, 1, 40, 10, 10, true], [2, 1, 40, 10, 10, true], [0, 2, 0, 10, 10, false]);
    expect(await fixesOf(sky, rtk, posecef(at(0)))).toMatchObject([{ satellitesUsed: 2 }]);
  });
});

describe("validity from another message", () => {
  test("a position is no fix if its own epoch's status, which comes after it, says so", async () => {
    const epoch = (count, fixType) => [posllh(at(count)), timeutc(at(count)), status(at(count), { fixType })];
    expect(await timesOf(epoch(0, 3), epoch(1, 0), epoch(2, 3))).toEqual([second(0), second(2)]);
  });

  test("a status at a lower rate holds for the positions between", async () => {
    expect(await timesOf(sol(at(0)), posllh(at(0)), posllh(at(1)), posllh(at(2)), posllh(at(60)))).toEqual(
      [0, 1, 2].map(second),
    );
  });

  test("where every epoch has a status, one that has lost it is no fix", async () => {
    const epochs = [0, 1].map((count) => [sol(at(count)), posllh(at(count))]);
    expect(await timesOf(epochs, posllh(at(2)))).toEqual([0, 1].map(second));
  });

  test("with no status at all there is no fix, and the cause is named", async () => {
    const { fixes, summary } = await read([posllh(at(0)), timeutc(at(0))]);
    expect(fixes).toEqual([]);
    expect(summary.binaryDiagnosis).toContain("whether the positions are valid");
  });

  test("messages at a higher rate than the position make no epochs", async () => {
    const { fixes, summary } = await read([pvt(at(0)), dop(at(0.5), 7), status(at(0.5)), pvt(at(1))]);
    expect(summary.epochs).toBe(2);
    expect(fixes.map(({ hdop }) => hdop)).toEqual([null, null]);
  });
});

describe("time", () => {
  const reading = (utc, nano) => pvt({ tow: 0, utc, nano });

  test.each([
    [[2025, 6, 14, 10, 15, 0], -400_000, "2025-06-14T10:15:00Z"],
    [[2025, 6, 14, 10, 15, 0], 199_899_849, "2025-06-14T10:15:00.2Z"],
    [[2025, 1, 1, 0, 0, 0], -3_000_000, "2024-12-31T23:59:59.997Z"],
    [[2025, 1, 1, 0, 0, 0], -200_000_000, "2024-12-31T23:59:59.8Z"],
    [[2024, 12, 31, 23, 59, 59], 999_600_000, "2025-01-01T00:00:00Z"],
    [[2017, 1, 1, 0, 0, 0], -3_000_000, "2016-12-31T23:59:60.997Z"],
    [[2016, 12, 31, 23, 59, 59], 999_600_000, "2016-12-31T23:59:60Z"],
    [[2016, 12, 31, 23, 59, 60], -3_000_000, "2016-12-31T23:59:59.997Z"],
    [[2016, 12, 31, 23, 59, 60], 999_600_000, "2017-01-01T00:00:00Z"],
  ])("%j and %d ns is %s", async (utc, nano, expected) => {
    expect(await timesOf(reading(utc, nano))).toEqual([expected]);
  });

  test("a receiver that misses a leap second is not given one", async () => {
    const times = await timesOf(reading([2016, 12, 31, 23, 59, 59], -3e6), reading([2017, 1, 1, 0, 0, 0], -3e6));
    expect(times[1]).toBe("2016-12-31T23:59:59.997Z");
  });

  test("a time or date that is marked invalid is not used", async () => {
    expect(await timesOf(pvt(at(0)), pvt(at(1), { valid: 0 }))).toEqual([second(0), null]);
    expect(await timesOf(pvt(at(0), { valid: 2 }))).toEqual(["10:15:00Z"]);
    expect(await timesOf(sol(at(0), { flags: 1 }), timegps(at(0), 0))).toEqual([null]);
    expect(await timesOf(posllh(at(0)), status(at(0)), timeutc(at(0), 3))).toEqual([null]);
  });

  test("NAV-STATUS says by its own flag whether its time of week is valid", async () => {
    expect(await timesOf(posllh(at(0)), status(at(0), { flags: 0x01 }))).toEqual([null]);
  });

  test("GPS time goes by the receiver's offset where that is valid, else by the table", async () => {
    const stale = { ...at(0), offset: 16 };
    expect(await timesOf(sol(at(0, "2007-12-23T10:00:00Z", 14)))).toEqual(["2007-12-23T10:00:00Z"]);
    expect(await timesOf(sol(stale), timegps(stale), sol(at(1)))).toEqual([second(2), second(3)]);
    expect(await timesOf(sol(stale), timegps(stale, 3))).toEqual([second(0)]);
    expect(await timesOf(sol(stale), timels(stale, { source: 0 }))).toEqual([second(0)]);
  });

  test.each([
    ["no offset", () => null],
    ["an offset that changes as it starts", (count) => (count < 1 ? 17 : 18)],
    ["an offset that changes as it ends", (count) => (count < 2 ? 17 : 18)],
    ["an offset from before it alone", (count) => (count < 1 ? 17 : null)],
  ])("GPS time gives second 60 with %s", async (_, offsetAt) => {
    const epochs = [0, 1, 1.5, 2, 9].map((count) => {
      const now = { ...at(count, "2016-12-31T23:59:59Z", 17), offset: offsetAt(count) };
      return now.offset === null ? [sol(now)] : [sol(now), timegps(now)];
    });
    expect((await timesOf(epochs)).map((time) => time.slice(8))).toEqual([
      "31T23:59:59Z",
      "31T23:59:60Z",
      "31T23:59:60.5Z",
      "01T00:00:00Z",
      "01T00:00:07Z",
    ]);
  });

  test("the week and the offset carry over from a slower NAV-PVT, across the end of the week", async () => {
    const now = (count) => at(count, "2025-06-14T23:59:41Z");
    expect(await timesOf(pvt(now(0)), posllh(now(2)))).toEqual(["2025-06-14T23:59:41Z", "2025-06-14T23:59:43Z"]);
  });

  test("with no week there is a time of day, whose offset --date chooses", async () => {
    const epoch = (now) => [posllh(now), status(now)];
    expect(await timesOf(epoch(at(0)))).toEqual(["10:15:00Z"]);
    const { times } = await read(epoch(at(0, "2010-03-01T12:00:00Z", 15)), { date: "2010-03-01" });
    expect(times).toEqual(["2010-03-01T12:00:00Z"]);
  });

  test("--fix-rollover moves a date, and a week before the table is applied", async () => {
    const { times } = await read([pvt(at(0, "2005-10-29T10:15:00Z")), sol({ ...at(1), week: at(1).week - 1024 })], {
      fixRollover: true,
    });
    expect(times).toEqual([second(0), second(1)]);
  });
});
