// What real devices send that the standard does not foresee.
import { describe, expect, test } from "vitest";
import { withChecksum } from "../../../src/protocols/nmea/checksum.js";
import { clock, gga, log, read, rmc } from "../../support/logs.js";
import { decode, parse } from "../../support/parse.js";

async function epochsOf(...lines) {
  const epochs = [];
  await read(log(lines), { topics: "all", epoch: (epoch) => epochs.push(epoch) });
  return JSON.parse(JSON.stringify(epochs.map(({ time, fix }) => fix ?? { time })));
}

test.each([
  ["5660.0000,N,02460.0000,E", 57, 25],
  ["0060.00,S,17960.00,W", -1, -180],
  ["-4130.000,N,-10415.000,E", -41.5, -104.25],
  ["-4130.000,S,-10415.000,W", -41.5, -104.25],
  ["-4160.000,N,-00030.000,E", -42, -0.5],
])("%s is a position", (at, lat, lon) => {
  expect(decode(rmc("101500", { at }))).toMatchObject({ data: { lat, lon }, faults: [] });
});

test.each(["8960.0000,N", "5660.0001,N", "60.0000,N"])("%s is no latitude", (lat) => {
  expect(decode(rmc("101500", { at: `${lat},02400.0,E` }))).toMatchObject({
    data: { lat: null },
    faults: [{ rule: "field-invalid" }],
  });
});

test.each([
  ["0134512.50", "13:45:12.5Z", []],
  ["1345012.00", "13:45:12Z", []],
  ["1345120", "13:45:12Z", []],
  ["1345010.00", "13:45:10Z", [{ rule: "field-padding" }]],
])("the time %s has a surplus zero", (text, time, faults) => {
  expect(decode(rmc(text))).toMatchObject({ data: { time }, faults });
});

test.each([
  [`${rmc("101500")},A`, { navigationStatus: "autonomous" }],
  [`${rmc("101500")},S`, { navigationStatus: "safe" }],
  ["IIMTW,68.0,F", { temperatureCelsius: 20 }],
  ["IIMTA,293.15,K", { temperatureCelsius: 20 }],
  ["IIBWC,101500,5925.12,N,02444.56,E,119.5,T,129.5,M,18.52,K,W1", { distanceNauticalMiles: 10 }],
  [
    "IIMDA,101592,P,101300,P,,C,,C,,,,C,,T,,M,18.52,K,,M",
    { pressureInHg: expect.closeTo(30, 3), pressureBar: 1.013, windSpeedKnots: 10 },
  ],
])("%s is sound", (body, data) => expect(decode(body)).toMatchObject({ data, faults: [] }));

test.each([
  ["359.0,3.0,E", 2],
  ["1.0,3.0,W", 358],
])("HDG %s wraps past north", async (fields, magneticHeadingDeg) => {
  const told = [];
  await read(log(`HCHDG,${fields},,`), { topics: "all", record: ({ observations }) => told.push(...observations) });
  expect(told).toMatchObject([{ values: { magneticHeadingDeg } }]);
});

describe("a receiver's own words", () => {
  const rulesOf = (line) => parse(log(rmc("101500"), line, rmc("101501"))).faults.map(({ rule }) => rule);

  test.each([
    "$command,GNRMC 1,response: OK*1A",
    "$command,LOG COM1,response: PARSING FAILED GRAMMAR ERROR,COM1*7E",
    "$CONFIG,COM1,CONFIG COM1 115200*23",
    ...["PSRFTXTWK: 1412", "PSRFTXTVersion GSW3.2.1", "Baud rate: 4800  System clock: 12.277MHz", "CHNL:12"].map(
      withChecksum,
    ),
    "$TOW: 506058",
  ])("%s is no damage", (line) => expect(rulesOf(line)).toEqual(["other-data"]));

  test("damage to them, and a sentence that counts its $, are still found", () => {
    expect(rulesOf("$CONFIG,COM1,CONFIG COM1 115201*23")).toEqual(["checksum-mismatch"]);
    expect(rulesOf("$GPHDT,274.07,T*27")).toEqual(["checksum-mismatch"]);
  });
});

describe("vendors' positions", () => {
  const ggk = (second, quality = 3) =>
    `PTNL,GGK,${clock(second)},061425,5930.0,N,02445.0,E,${quality},11,1.6,EHT49.600,M`;
  const pos = (second) =>
    `PASHR,POS,2,10,${clock(second)},5930.0,N,02445.0,E,+049.600,????,087.5,010.0,-0.001,2.0,1.0,1.7,1.0,UE00`;
  const HERE = { lat: 59.5, lon: 24.75, ellipsoidHeightMeters: 49.6, altitudeMeters: null };

  test("GGK alone makes a track", async () => {
    expect(await epochsOf(ggk(0), ggk(1, 2), ggk(2, 0), ggk(3, 4))).toMatchObject([
      { ...HERE, time: "2025-06-14T10:15:00Z", quality: "rtk-fixed", satellitesUsed: 11 },
      { quality: "rtk-float" },
      expect.not.objectContaining({ lat: 59.5 }),
      { quality: "dgps" },
    ]);
  });

  test("POS alone makes a track", async () => {
    expect(await epochsOf(pos(0), `PASHR,POS,0,00,${clock(1)},,,,,,,,,,,,,,UE00`)).toMatchObject([
      {
        ...HERE,
        time: "10:15:00Z",
        quality: "rtk-float",
        courseDeg: 87.5,
        speedMps: expect.closeTo(5.144),
        pdop: 2,
        hdop: 1,
        vdop: 1.7,
      },
      expect.not.objectContaining({ lat: 59.5 }),
    ]);
  });

  test.each([
    ["GGK", ggk, (second) => `PTNL,AVR,${clock(second)},+149.4688,Yaw,+0.0134,Tilt,,,60.191,3,2.5,6`],
    ["POS", pos, (second) => `PASHR,${clock(second)},224.19,T,-01.26,+00.83,+00.00,0.101,0.113,0.267,1,0`],
  ])("%s gives way to GGA, and shares its address with other layouts", async (_name, position, other) => {
    const seconds = Array.from({ length: 40 }, (_, second) => second);
    const mixed = await epochsOf(seconds.map((second) => [gga(clock(second)), position(second), other(second)]));
    expect(mixed).toMatchObject(seconds.map(() => ({ altitudeMeters: 31.4, quality: "gps", receiver: "GP" })));
    const alone = await epochsOf(seconds.map((second) => [other(second), position(second)]));
    expect(alone).toMatchObject(seconds.map(() => HERE));
  });
});
