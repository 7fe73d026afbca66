import { expect, test } from "vitest";
import { decode } from "../../../support/parse.js";

const degrees = (whole: number, minutes: number) => expect.closeTo(whole + minutes / 60, 9);

// Sentences given without a checksum get one from decode().
test.each([
  // The Garmin GPS 20x Technical Specifications.
  [
    "$GPRMC,235959,A,3851.3651,N,09447.9382,W,000.0,221.9,071103,003.3,E*69",
    {
      time: "23:59:59Z",
      status: "valid",
      lat: degrees(38, 51.3651),
      lon: degrees(-94, -47.9382),
      speedKnots: 0,
      courseDeg: 221.9,
      date: "2003-11-07",
      variationDeg: 3.3,
      mode: null,
    },
  ],
  // An OEM module's manual.
  [
    "$GPRMC,053740.000,A,2503.6319,N,12136.0099,E,2.69,79.65,100106,,,A*53",
    {
      time: "05:37:40Z",
      lat: degrees(25, 3.6319),
      lon: degrees(121, 36.0099),
      speedKnots: 2.69,
      courseDeg: 79.65,
      date: "2006-01-10",
      variationDeg: null,
      mode: "autonomous",
    },
  ],
  [
    "$GPGSV,3,1,12,28,81,285,42,24,67,302,46,31,54,354,,20,51,077,46*73",
    {
      parts: 3,
      part: 1,
      satellitesInView: 12,
      satellites: [
        { id: 28, elevationDeg: 81, azimuthDeg: 285, snrDbHz: 42 },
        { id: 24 },
        { id: 31, snrDbHz: null },
        { id: 20, elevationDeg: 51, azimuthDeg: 77, snrDbHz: 46 },
      ],
      signalId: null,
    },
  ],
  [
    "$GPGSV,3,3,12,08,22,214,38,27,08,190,16,19,05,092,33,23,04,127,*7B",
    { satellites: [{ id: 8 }, { id: 27 }, { id: 19 }, { id: 23, azimuthDeg: 127, snrDbHz: null }] },
  ],
  // u-blox's examples, as a ZOE-M8B driver quotes them.
  [
    "GPGGA,092725.00,4717.11399,N,00833.91590,E,1,08,1.01,499.6,M,48.0,M,,",
    {
      time: "09:27:25Z",
      lat: degrees(47, 17.11399),
      lon: degrees(8, 33.9159),
      quality: "gps",
      satellitesUsed: 8,
      hdop: 1.01,
      altitudeMeters: 499.6,
      geoidMeters: 48,
      dgpsAgeSeconds: null,
      dgpsStation: null,
    },
  ],
  [
    "GPGLL,4717.11364,N,00833.91565,E,092321.00,A,A",
    { lat: degrees(47, 17.11364), lon: degrees(8, 33.91565), time: "09:23:21Z", status: "valid", mode: "autonomous" },
  ],
  [
    "GPGNS,091547.00,5114.50897,N,00012.28663,W,AA,10,0.83,111.1,45.6,,,V",
    {
      lon: degrees(0, -12.28663),
      modes: ["autonomous", "autonomous"],
      satellitesUsed: 10,
      hdop: 0.83,
      altitudeMeters: 111.1,
      geoidMeters: 45.6,
      navigationStatus: "not-provided",
    },
  ],
  [
    "GPGSA,A,3,23,29,07,08,09,18,26,28,,,,,1.94,1.18,1.54,1",
    {
      selection: "automatic",
      fixType: "3d",
      satelliteIds: [23, 29, 7, 8, 9, 18, 26, 28],
      pdop: 1.94,
      hdop: 1.18,
      vdop: 1.54,
      systemId: 1,
    },
  ],
  [
    "GPGST,082356.00,1.8,,,,1.7,1.3,2.2",
    {
      time: "08:23:56Z",
      rangeRmsMeters: 1.8,
      semiMajorMeters: null,
      latErrorMeters: 1.7,
      lonErrorMeters: 1.3,
      altitudeErrorMeters: 2.2,
    },
  ],
  [
    "GPRMC,083559.00,A,4717.11437,N,00833.91522,E,0.004,77.52,091202,,,A,V",
    { status: "valid", navigationStatus: "not-provided" },
  ],
  [
    "GPVTG,77.52,T,,M,0.004,N,0.008,K,A",
    { courseDeg: 77.52, magneticCourseDeg: null, speedKnots: 0.004, speedKmh: 0.008, mode: "autonomous" },
  ],
  ["GPZDA,082710.00,16,09,2002,00,00", { time: "08:27:10Z", date: "2002-09-16", zoneHours: 0, zoneMinutes: 0 }],
  // gpsd's "NMEA Revealed".
  ["PGRME,15.0,M,45.0,M,25.0,M", { horizontalErrorMeters: 15, verticalErrorMeters: 45, positionErrorMeters: 25 }],
  ["GPZDA,160012.71,11,03,2004,-1,00", { time: "16:00:12.71Z", date: "2004-03-11", zoneHours: -1 }],
  [
    "GPGSV,3,3,11,22,42,067,42,24,14,311,43,27,05,244,00,,,,",
    { satellites: [{ id: 22 }, { id: 24 }, { id: 27, snrDbHz: 0 }] },
  ],
])("published: %s", (sentence, expected) => {
  const { data, faults } = decode(sentence);
  expect(faults).toEqual([]);
  expect(data).toMatchObject(expected);
});

// Made up, each after a manual's layout or what some real receiver does.
test.each([
  [
    "a leap second",
    "GPRMC,235960,A,5925.12,S,02444.56,W,0,0,311216,3.3,W",
    { time: "23:59:60Z", lat: degrees(-59, -25.12), variationDeg: -3.3 },
  ],
  ["an unknown variation", "GPRMC,101500,A,5925.12,N,02444.56,E,0,0,140625,999.9,E,A", { variationDeg: null }],
  [
    "an impossible position without a fix",
    "GPRMC,101500,V,8960.0000,N,00000.0000,E,0,0,140625,,,N",
    { status: "void", lat: null },
  ],
  ["Furuno's demo mode", "GPGGA,101500.00,5925.123,N,02444.567,E,8,07,1.1,31.4,M,18.2,M,,", { quality: "simulated" }],
  ["an empty quality", "GPGGA,101500,,,,,,,,,M,,M,,", { quality: null, altitudeMeters: null }],
  [
    "a station ID with a leading zero",
    "GNGGA,101500,5925.12,N,02444.56,E,4,27,0.9,-3.4,M,-18.2,M,1.2,0417",
    { quality: "rtk-fixed", altitudeMeters: -3.4, dgpsAgeSeconds: 1.2, dgpsStation: "0417" },
  ],
  ["GLL before NMEA 2.0", "LCGLL,5925.12,N,02444.56,E", { lat: degrees(59, 25.12), time: null, status: null }],
  ["Furuno's simulator", "GPGLL,5925.123,N,02444.567,E,101500.00,V,S", { status: "void", mode: "simulated" }],
  [
    "a fix without GPS",
    "GNGNS,101500,5925.12,N,02444.56,E,NDD,09,1.1,31.4,18.2,,",
    { modes: ["invalid", "differential", "differential"] },
  ],
  [
    "Garmin's padded VTG",
    "GPVTG,087,T,084,M,004.2,N,0007.8,K",
    { courseDeg: 87, magneticCourseDeg: 84, speedKnots: 4.2, speedKmh: 7.8, mode: null },
  ],
  [
    "VTG without unit letters",
    "GPVTG,087,084,04.2,07.8",
    { courseDeg: 87, magneticCourseDeg: 84, speedKnots: 4.2, speedKmh: 7.8 },
  ],
  [
    "24 slots",
    `GNGSA,A,3,01${",".repeat(23)}88,1.8,0.9,1.5`,
    { satelliteIds: [1, 88], pdop: 1.8, vdop: 1.5, systemId: null },
  ],
  [
    "4 slots",
    "GPGSA,M,2,01,02,03,04,1.8,0.9,1.5",
    { selection: "manual", fixType: "2d", satelliteIds: [1, 2, 3, 4], pdop: 1.8 },
  ],
  [
    "4 slots and a system ID",
    "GNGSA,A,3,01,02,03,04,1.8,0.9,1.5,3",
    { satelliteIds: [1, 2, 3, 4], vdop: 1.5, systemId: 3 },
  ],
  ["a decimal for a system ID", "BDGSA,A,3,01,02,03,04,,,,,,,,,1.8,0.9,1.5,0.7", { vdop: 1.5, systemId: null }],
  ["a hexadecimal signal ID", "GBGSV,1,1,01,11,41,270,33,B", { satellites: [{ id: 11 }], signalId: 11 }],
  [
    "no elevation",
    "GPGSV,1,1,01,11,,,33",
    { satellites: [{ id: 11, elevationDeg: null, azimuthDeg: null, snrDbHz: 33 }] },
  ],
  ["no date yet", "GPZDA,000012.00,00,00,0000,,", { time: "00:00:12Z", date: null }],
  ["Quectel's system ID in GSA", "PQGSA,A,3,11,14,,,,,,,,,,,1.4,0.8,1.1,4", { satelliteIds: [11, 14], systemId: 4 }],
  [
    "Quectel's system ID in GSV",
    "PQGSV,1,1,02,11,41,270,33,14,18,095,28,0,4",
    { satellites: [{ id: 11 }, { id: 14 }], signalId: 0, systemId: 4 },
  ],
])("%s", (_quirk, sentence, expected) => {
  const { data, faults } = decode(sentence);
  expect(faults).toEqual([]);
  expect(data).toMatchObject(expected);
});

test("PGRMC is not an RMC", () => {
  expect(decode("PGRMC,A,31.4,100,,,,,,A,3,1,2,4,30")).toMatchObject({ type: "PGRMC", talker: null, data: null });
});

test.each([
  [
    "GPRMC,101500,A,5925.12,N,02444.56,E,0,0,310625,,",
    "field-invalid",
    'RMC date is "310625", expected a calendar date as ddmmyy',
  ],
  ["GPRMC,101500,A,5925.12,N", "field-invalid", "RMC has 4 fields, expected at least 9"],
  [
    "GPGLL,5960.01,N,02444.56,E",
    "field-invalid",
    'GLL latitude is "5960.01", expected ddmm.mm with minutes below 60 and at most 90 degrees',
  ],
  ["GPGLL,5925.12,,02444.56,E", "field-invalid", "GLL hemisphere of latitude is empty, expected N or S"],
  ["GPZDA,101560,14,06,2025,,", "field-invalid", 'ZDA time is "101560", expected a time of day as hhmmss'],
  ["PGRME,3.1,f,4.2,M,5.2,M", "field-invalid", 'PGRME unit of horizontal error is "f", expected M'],
  ["GPGSV,1,1,01,11,91,270,33", "field-range", 'GSV elevation is "91", expected -90 to 90°'],
  ["GPVTG,087,T,,M,-4.2,N,,K", "field-range", 'VTG speed in knots is "-4.2", expected 0 or more'],
])("%s is a fault", (sentence, rule, message) => {
  expect(decode(sentence).faults).toMatchObject([{ rule, message }]);
});
