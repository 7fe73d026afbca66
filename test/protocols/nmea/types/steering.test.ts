import { expect, test } from "vitest";
import { decode } from "../../../support/parse.js";

// Sentences given without a checksum get one from decode().
test.each([
  // gpsd's "NMEA Revealed".
  [
    "GPAPA,A,A,0.10,R,N,V,V,011,M,DEST,011,M",
    {
      crossTrackError: 0.1,
      steer: "right",
      arrivalCircle: "not-reached",
      legBearingDeg: 11,
      legBearingReference: "magnetic",
      destination: "DEST",
    },
  ],
  [
    "GPALM,1,1,15,1159,00,441d,4e,16be,fd5e,a10c9f,4a2da4,686e81,58cbe1,0a4,001",
    {
      satelliteId: 15,
      gpsWeek: 1159,
      health: 0,
      eccentricity: 0x441d,
      rootSemiMajorAxis: 0xa10c9f,
      meanAnomaly: 0x58cbe1,
      clockDrift: 1,
    },
  ],
  [
    "$GPMSK,318.0,A,100,M,2*45",
    {
      frequencyKhz: 318,
      frequencyMode: "automatic",
      bitsPerSecond: 100,
      bitRateMode: "manual",
      statusIntervalSeconds: 2,
    },
  ],
  // The examples of adrianmo/go-nmea.
  [
    "$GPBEC,220516,5130.02,N,00046.34,W,213.8,T,218.0,M,0004.6,N,EGLM*33",
    {
      time: "22:05:16Z",
      destinationLat: expect.closeTo(51.500333, 6),
      bearingDeg: 213.8,
      distanceNauticalMiles: 4.6,
      destination: "EGLM",
    },
  ],
  [
    "$GPBWW,097.0,T,103.2,M,POINTB,POINTA*41",
    { bearingDeg: 97, magneticBearingDeg: 103.2, destination: "POINTB", origin: "POINTA" },
  ],
  ["$FTHSC,40.12,T,39.11,M*5E", { headingToSteerDeg: 40.12, magneticHeadingToSteerDeg: 39.11, purpose: null }],
  ["$IIMTA,13.3,C*04", { temperatureCelsius: 13.3 }],
  // The tests of marnav, Signal K, the Java Marine API and other parsers.
  ["$GPWCV,12.3,N,POINT1*54", { speedKnots: 12.3, destination: "POINT1", mode: null }],
  [
    "$GPWNC,12.3,N,5.6,K,POINT1,POINT2*78",
    { distanceNauticalMiles: 12.3, distanceKm: 5.6, destination: "POINT1", origin: "POINT2" },
  ],
  ["$GPZFO,123456.1,000010,POINT1*0C", { time: "12:34:56.1Z", elapsedSeconds: 10, origin: "POINT1" }],
  ["$GPZTG,145832.12,042359.17,WPT*24", { remainingSeconds: 15839.17, destination: "WPT" }],
  ["GPXTR,0.10,R,N", { crossTrackError: 0.1, steer: "right", crossTrackUnit: "nautical-miles" }],
  ["$IIMMB,29.9870,I,1.0154,B*75", { pressureInHg: 29.987, pressureBar: 1.0154 }],
  ["$IIMTA,26.,C*31", { temperatureCelsius: 26 }],
  ["$IIVWT,045.,L,19.6,N,10.1,M,036.3,K*68", { angleDeg: -45, speedKnots: 19.6, speedMps: 10.1, speedKmh: 36.3 }],
  // Made up: a passage of four days, and instruments that leave off what they do not measure.
  ["GPZTG,120000,1003000,FAR", { remainingSeconds: 100.5 * 3600 }],
  ["IIVWT,60.0,R,12.3,N", { angleDeg: 60, speedKnots: 12.3, speedMps: null }],
  ["IIVWT,,L,,N,,M,,", { angleDeg: null, speedKnots: null }],
])("%s", (sentence, expected) => {
  const { data, faults } = decode(sentence);
  expect(faults).toEqual([]);
  expect(data).toMatchObject(expected);
});

test.each([
  ["IIVWT,abc,L,8.1,N", "field-invalid", 'VWT wind angle is "abc", expected a number'],
  ["GPZTG,120000,007100,A", "field-invalid", 'ZTG time to go is "007100", expected a length of time as hhmmss'],
  ["IIMTA,61.2,X", "field-range", 'MTA unit of air temperature is "X", expected C'],
  ["APHSC,40,T,39,M,X", "field-range", 'HSC purpose is "X", expected R or C'],
])("%s is a fault", (sentence, rule, message) => {
  expect(decode(sentence).faults).toMatchObject([{ rule, message }]);
});
