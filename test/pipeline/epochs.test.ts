import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { epochsOf } from "../support/fixes.js";
import { clock, gga, rmc } from "../support/logs.js";

const AT = "5925.1234,N,02444.5678,E";
const gll = (time, talker = "GP") => `${talker}GLL,${AT},${time},A,A`;
const gsa = (ids, { hdop = "1.3", talker = "GP", type = 3, system = "" } = {}) =>
  `${talker}GSA,A,${type},${[...ids, ...Array(12 - ids.length).fill("")]},2.5,${hdop},2.1${system && `,${system}`}`;
const vtg = (knots, mode = "A") => `GPVTG,54.7,T,,M,${knots},N,,K,${mode}`;
const damaged = (body) => `$${body}*00`;

describe("where an epoch ends", () => {
  test.each([
    ["a time within 10 ms", [gll("101500.758"), gga("101500.76")], 1],
    ["a time 11 ms away", [gll("101500.749"), gga("101500.76")], 2],
    ["the same sentence again", [rmc("101500"), gga("101500"), rmc("101500"), gga("101500")], 2],
    ["the same sentence from another talker", [rmc("101500"), rmc("101500", { talker: "GN" })], 1],
    ["a ZDA that runs ahead", [rmc("101500"), "GPZDA,101502,14,06,2025,,", gga("101500")], 1],
    ["a GLL without a time", [`GPGLL,${AT}`, rmc("101500"), `GPGLL,${AT}`, rmc("101501")], 2],
    ["one instant on both sides of midnight", [gll("235959.998"), gga("000000.00")], 1],
  ])("%s", async (_name, lines, count) => {
    expect((await epochsOf(lines)).fixes).toHaveLength(count);
  });

  test("a timeless void GLL is no part of the first fix", async () => {
    const cycle = (time) => [rmc(time), gga(time), gll(time)];
    const { epochs, times } = await epochsOf(["GPGLL,,,,,,V,N", cycle("101500"), cycle("101502")]);
    expect(times).toEqual(["2025-06-14T10:15:00Z", "2025-06-14T10:15:02Z"]);
    expect(epochs.map(({ line, conflict }) => [line, conflict])).toEqual([
      [1, null],
      [2, null],
      [5, null],
    ]);
  });

  test("without a fix, a timeless GGA and a timed RMC are one epoch", async () => {
    const cycle = (time) => ["GPGGA,,,,,,0,00,,,M,,M,,", rmc(time, { status: "V" })];
    expect((await epochsOf([cycle("101500"), cycle("101501")])).epochs).toHaveLength(2);
  });
});

describe("what makes a fix", () => {
  test.each([
    ["a void RMC with a stale position", rmc("101500", { status: "V" })],
    ["GGA quality 0", gga("101500", { quality: 0 })],
    ["an empty GGA quality", gga("101500", { quality: "" })],
    ["GNS with no system", `GNGNS,101500,${AT},NNN,00,,,,,`],
    ["0,0", rmc("101500", { at: "0000.0000,N,00000.0000,E" })],
    ["no position", rmc("101500", { at: ",,," })],
  ])("not %s", async (_name, line) => {
    const { epochs, fixes } = await epochsOf([line]);
    expect([epochs.length, fixes.length]).toEqual([1, 0]);
  });

  test("the equator and the prime meridian are positions", async () => {
    const lines = [rmc("101500", { at: "0000.0,N,00130.0,W" }), rmc("101501", { at: "5130.0,N,00000.0,E" })];
    expect((await epochsOf(lines)).fixes).toMatchObject([
      { lat: 0, lon: -1.5 },
      { lat: 51.5, lon: 0 },
    ]);
  });

  test("a void GGA beside a valid RMC is a conflict, and gives no altitude", async () => {
    const { epochs } = await epochsOf([gga("101500", { quality: 0 }), rmc("101500")]);
    expect(epochs).toMatchObject([{ conflict: { valid: "RMC", void: "GGA" }, fix: { altitudeMeters: null } }]);
  });
});

describe("merging", () => {
  test("gives the same fix in any order", async () => {
    const positions = [rmc("101500", { knots: "10.0", at: "5925.12,N,02444.57,E" }), gga("101500", { sats: "03" })];
    const others = [vtg("10.4", "D"), gsa([1, 2, 3, 4]), gsa([65, 66], { talker: "GL" }), "GPGST,101500,1,,,,3,4,6"];
    const all = [...positions, ...others];
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(all, { minLength: all.length }), async (lines) => {
        expect((await epochsOf(lines)).fixes).toMatchObject([
          {
            lat: expect.closeTo(59 + 25.1234 / 60, 10),
            speedMps: expect.closeTo(18520 / 3600, 10),
            courseDeg: 87.5,
            quality: "dgps",
            mode: "3d",
            satellitesUsed: 6,
            hdop: 0.9,
            vdop: 2.1,
            horizontalErrorMeters: 5,
            verticalErrorMeters: 6,
          },
        ]);
      }),
      { seed: 2, numRuns: 60 },
    );
  });

  test("VTG and GSA fill what the position sentences leave empty", async () => {
    const lines = [gga("101500", { hdop: "" }), "IIVTG,,T,,M,,N,,K", "GPVTG,54.7,T,,M,,N,36.0,K", gsa([1, 2, 3])];
    expect((await epochsOf(lines)).fixes).toMatchObject([{ speedMps: 10, courseDeg: 54.7, hdop: 1.3 }]);
  });

  test("dead reckoning keeps the velocity of its status V", async () => {
    const { epochs } = await epochsOf([gga("101500", { quality: 6 }), `GPRMC,101500,V,${AT},0.0,231.03,140625,,,E`]);
    expect(epochs).toMatchObject([{ conflict: null, fix: { quality: "estimated", courseDeg: 231.03 } }]);
  });

  test("nothing carries over to the next epoch", async () => {
    const { fixes } = await epochsOf([gga("101500"), vtg("1.0"), gsa([1, 2, 3]), gll("101501")]);
    expect(fixes[1]).toMatchObject({ altitudeMeters: null, speedMps: null, mode: null, hdop: null });
  });

  test.each(["99.99", "99.0", "50.0", "0.0"])("a DOP of %s is unknown", async (hdop) => {
    const { epochs } = await epochsOf([gga("101500", { hdop })]);
    expect(epochs).toMatchObject([{ hasUnknownHdop: true, fix: { hdop: null } }]);
  });

  test("a satellite counts once however many talkers name it", async () => {
    const gsas = [gsa([1, 2]), gsa([1, 2], { talker: "GN", system: 1 }), gsa([1, 2], { talker: "GN", system: 3 })];
    expect((await epochsOf([gll("101500"), gsas])).fixes[0].satellitesUsed).toBe(4);
  });

  test("a boat's instruments join the fix", async () => {
    const instruments = ["IIHDG,100.0,1.0,W,5.0,E", "SDDBT,10.0,f,,M,,F", "WIMWV,45.0,R,36.0,K,A", "YXMTW,17.5,C"];
    expect((await epochsOf([gll("101500"), instruments])).fixes).toMatchObject([
      { headingDeg: 104, depthMeters: 3.048, windAngleDeg: 45, windSpeedMps: 10, waterTemperatureCelsius: 17.5 },
    ]);
  });
});

describe("after a damaged line", () => {
  const modes = async (lines) => (await epochsOf(lines)).fixes.map(({ mode }) => mode);

  test("what follows an epoch's lost first sentence stays with that epoch", async () => {
    const lines = [gga("101500"), rmc("101500"), damaged(gga("101501")), gsa([1, 2, 3]), rmc("101501")];
    expect(await modes(lines)).toEqual([null, "3d"]);
  });

  test("what follows a lost sentence in the middle stays too", async () => {
    const lines = [gga("101500"), damaged(rmc("101500")), gsa([1, 2, 3]), gga("101501")];
    expect(await modes(lines)).toEqual(["3d", null]);
  });

  test("so it does where the log starts in mid-cycle", async () => {
    const lines = [gga("101500"), damaged("GPGSV,1,1,00"), gsa([1, 2, 3]), rmc("101501"), gga("101501")];
    expect(await modes(lines)).toEqual(["3d", null]);
  });

  test("a lost epoch lends nothing to its neighbours", async () => {
    const lines = [gga(clock(0)), gga(clock(1)), damaged(gga(clock(2))), gsa([1, 2, 3]), gga(clock(3))];
    expect(await modes(lines)).toEqual([null, null, null]);
  });
});
