import fc from "fast-check";
import { expect, test } from "vitest";
import { Bits } from "../../../src/protocols/ais/bits.js";
import { decodePayload, LAYOUTS } from "../../../src/protocols/ais/messages.js";
import { encode, positionReport, voyageReport } from "../../support/ais.js";

const decode = (encoded) => JSON.parse(JSON.stringify(decodePayload(...encoded)));
const MMSI = 999000001;

test("a field of any offset and width reads as it was written", () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: 1, max: 30 }),
    fc.nat(),
    (gap, width, seed) => {
      const value = seed % 2 ** width;
      const bits = new Bits();
      bits.load(...encode(1, MMSI, [gap, -1], [width, value]));
      expect(bits.unsigned(38 + gap, width)).toBe(value);
      expect(bits.signed(38 + gap, width)).toBe(value < 2 ** (width - 1) ? value : value - 2 ** width);
      expect(bits.unsigned(39 + gap, width)).toBeNull();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("each of the 28 types has a layout that names it", () => {
  for (let type = 1; type <= 27; type++) {
    expect(decode(encode(type, MMSI, [400, 0]))).toMatchObject({
      message: { messageType: type, mmsi: MMSI },
      flaw: null,
    });
  }
  expect(Object.keys(LAYOUTS)).toHaveLength(28);
});

test("south and west are negative", () => {
  const { message } = decode(positionReport({ lat: -33.85, lon: -71.625, second: 7 }));
  expect(message).toMatchObject({
    lat: -33.85,
    lon: -71.625,
    speedKnots: 10,
    courseDeg: 90,
    headingDeg: 91,
    second: 7,
  });
});

test("not available is null", () => {
  const fields = [
    [4, 15],
    [8, -128],
    [10, 1023],
    [1, 0],
    [28, 181 * 6e5],
    [27, 91 * 6e5],
    [12, 3600],
    [9, 511],
    [6, 60],
    [25, 0],
  ];
  const { message } = decode(encode(1, MMSI, ...fields));
  const given = Object.keys(message).filter((key) => message[key] !== null);
  expect(given).toEqual(["messageType", "repeat", "mmsi", "isAccurate", "usesRaim", "radioStatus"]);
  const longRange = decode(encode(27, MMSI, [6, 15], [18, 181 * 600], [17, 91 * 600], [6, 63], [9, 511], [2, 0]));
  expect(longRange.message).toMatchObject({ lat: null, lon: null, speedKnots: null, courseDeg: null });
});

// The code is 4.733 times the root of the rate, and 126 stands for 708° a minute.
test.each([
  [126, 708.71, "right"],
  [-15, -10.04, "left"],
  [0, 0, "none"],
  [-127, null, "left"],
])("turn code %d is %s° a minute", (turn, turnDegPerMinute, turnDirection) => {
  expect(decode(positionReport({ turn })).message).toMatchObject({ turnDegPerMinute, turnDirection });
});

test("a voyage keeps a zero distance beside a known one, and ends a text at its first @", () => {
  expect(decode(voyageReport(MMSI, "SEA  SKY  @XY")).message).toMatchObject({
    name: "SEA  SKY",
    toBowMeters: 80,
    toSternMeters: 0,
    toPortMeters: null,
    etaMonth: 6,
    etaDay: 14,
    etaHour: null,
    etaMinute: null,
    draughtMeters: 5.4,
  });
});

test("a voyage of 420 bits, as many senders have it, is whole", () => {
  const [payload] = voyageReport(MMSI, "TERN", "A VERY LONG HARBOUR");
  expect(decode([payload.slice(0, 70), 0])).toMatchObject({
    message: { destination: "A VERY LONG HARBOUR" },
    flaw: null,
  });
});

test("a tender names its mother ship in place of its size", () => {
  const { message } = decode(encode(24, 982760001, [2, 1], [8, 37], [42, 0], [42, "XX2"], [30, MMSI], [6, 0]));
  expect(message).toMatchObject({ part: "B", name: null, callSign: "XX2", mothershipMmsi: MMSI, toBowMeters: null });
});

test("a payload cut anywhere gives each field its true value or null", () => {
  for (const [payload, fillBits] of [positionReport(), voyageReport(MMSI, "NORDLYS")]) {
    const whole = decode([payload, fillBits]).message;
    for (let length = 7; length < payload.length - 3; length++) {
      const { message, flaw } = decode([payload.slice(0, length), 0]);
      expect(flaw.isShort).toBe(true);
      for (const key in whole) expect([whole[key], null]).toContain(message[key]);
      expect(message.lat === null).toBe(message.lon === null);
    }
  }
});

test.each([
  [["1>pf7", 0], "AIS payload has 30 bits, expected at least 38; not decoded"],
  [["1>pX7h@01T", 0], "character 4 of the AIS payload is not one of 0 to W or ` to w; not decoded"],
  [encode(29, MMSI, [130, 0]), "AIS message type is 29, expected 1 to 28; not decoded"],
])("%j is no message", (encoded, text) => {
  expect(decode(encoded)).toMatchObject({ message: null, flaw: { text } });
});

// By the US Coast Guard's tables: 2 spare bits follow a destination, and in type 26, 4 more follow the data.
test.each([
  [25, []],
  [
    26,
    [
      [4, 0],
      [20, 12345],
    ],
  ],
])("the data of an addressed type %d lies between its spare bits", (type, end) => {
  const { message } = decode(
    encode(type, MMSI, [2, 3], [30, 999000002], [2, 0], [10, 366], [6, 22], [16, 0xbeef], ...end),
  );
  expect(message).toMatchObject({
    destinationMmsi: 999000002,
    areaCode: 366,
    functionId: 22,
    dataBits: 16,
    data: "beef",
  });
});

test("type 28 is an aid to navigation", () => {
  const place = [
    [6, 27],
    [28, -122.3 * 6e5],
    [27, 47.4 * 6e5],
  ];
  const kind = [
    [2, 2],
    [3, 4],
    [7, 39],
    [17, 89012],
    [4, 2],
    [9, 345],
    [11, 1823],
    [2, 1],
    [4, 9],
    [8, 176],
    [2, 1],
  ];
  expect(decode(encode(28, MMSI, ...place, ...kind))).toMatchObject({
    flaw: null,
    message: {
      second: 27,
      lat: 47.4,
      lon: -122.3,
      restrictedUse: 2,
      isVirtual: true,
      aidType: 39,
      aidNumber: 89012,
      dimensionType: 2,
      dimensionA: 345,
      dimensionB: 1823,
      hasMoreDimensions: false,
      isCharted: true,
      onStationStatus: 9,
      aidStatus: 176,
      isAuthenticated: true,
    },
  });
});
