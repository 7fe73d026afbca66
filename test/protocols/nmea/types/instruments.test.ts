import { expect, test } from "vitest";
import { decode } from "../../../support/parse.js";

// Sentences given without a checksum get one from decode(); several published ones have a wrong checksum.
test.each([
  // gpsd's "NMEA Revealed".
  ["$GPHDT,274.07,T*03", { headingDeg: 274.07 }],
  ["SDDBT,,f,22.5,M,,F", { depthFeet: null, depthMeters: 22.5, depthFathoms: null }],
  // The tests of adrianmo/go-nmea.
  [
    "$WIMWV,12.1,T,10.1,N,A*27",
    { angleDeg: 12.1, reference: "true", speed: 10.1, speedUnit: "knots", status: "valid" },
  ],
  ["$WIMWV,,T,,N,V*32", { angleDeg: null, reference: "true", speed: null, speedUnit: "knots", status: "void" }],
  [
    "$WIMWD,10.1,T,10.1,M,12,N,40,M*5D",
    { directionDeg: 10.1, magneticDirectionDeg: 10.1, speedKnots: 12, speedMps: 40 },
  ],
  ["$INTHS,123.456,E*24", { headingDeg: 123.456, mode: "estimated" }],
  ["$INTHS,,V*1E", { headingDeg: null, mode: "invalid" }],
  ["$SDDPT,0.5,0.5,0.1*54", { depthMeters: 0.5, offsetMeters: 0.5, rangeScaleMeters: 0.1 }],
  ["$IIDBT,032.93,f,010.04,M,005.42,F*2C", { depthFeet: 32.93, depthMeters: 10.04, depthFathoms: 5.42 }],
  ["$SDDBK,12.3,f,3.7,M,2.0,F*2F", { depthFeet: 12.3, depthMeters: 3.7, depthFathoms: 2 }],
  // Published with the talker "23".
  ["SDDBS,01.9,f,0.58,M,00.3,F", { depthFeet: 1.9, depthMeters: 0.58, depthFathoms: 0.3 }],
  ["$HCHDM,093.8,M*2B", { magneticHeadingDeg: 93.8 }],
  ["$VWVHW,45.0,T,43.0,M,3.5,N,6.4,K*56", { headingDeg: 45, magneticHeadingDeg: 43, speedKnots: 3.5, speedKmh: 6.4 }],
  [
    "$WIMDA,3.02,I,1.01,B,23.4,C,,,40.2,,12.1,C,19.3,T,20.1,M,13.1,N,1.1,M*62",
    {
      pressureInHg: 3.02,
      pressureBar: 1.01,
      airTemperatureCelsius: 23.4,
      waterTemperatureCelsius: null,
      relativeHumidityPercent: 40.2,
      absoluteHumidityPercent: null,
      dewPointCelsius: 12.1,
      windDirectionDeg: 19.3,
      magneticWindDirectionDeg: 20.1,
      windSpeedKnots: 13.1,
      windSpeedMps: 1.1,
    },
  ],
  ["$HEROT,-11.23,A*07", { rateDegPerMinute: -11.23, status: "valid" }],
  ["$RCRPM,S,0,74.6,30.0,A*56", { source: "shaft", number: 0, speedRpm: 74.6, pitchPercent: 30, status: "valid" }],
  [
    "$IIRSA,10.5,A,,V*4D",
    { starboardAngleDeg: 10.5, starboardStatus: "valid", portAngleDeg: null, portStatus: "void" },
  ],
  [
    "$VMVBW,-7.1,0.1,A,,,V,,V,,V*65",
    {
      waterAheadKnots: -7.1,
      waterStarboardKnots: 0.1,
      waterStatus: "valid",
      groundAheadKnots: null,
      groundStarboardKnots: null,
      groundStatus: "void",
      sternWaterStarboardKnots: null,
      sternWaterStatus: "void",
      sternGroundStarboardKnots: null,
      sternGroundStatus: "void",
    },
  ],
  ["$IIVDR,10.1,T,12.3,M,1.2,N*3A", { setDeg: 10.1, magneticSetDeg: 12.3, driftKnots: 1.2 }],
  ["$IIVPW,4.5,N,6.7,M*52", { speedKnots: 4.5, speedMps: 6.7 }],
  ["$IIVWR,75,R,1.0,N,0.51,M,1.85,K*6C", { angleDeg: 75, speedKnots: 1, speedMps: 0.51, speedKmh: 1.85 }],
  ["$IIVWR,024,L,018,N,,,,*5e", { angleDeg: -24, speedKnots: 18, speedMps: null, speedKmh: null }],
  ["$SDXDR,C,23.15,C,WTHI*70", { readings: [{ kind: "C", value: 23.15, unit: "C", name: "WTHI" }] }],
  // The tests of SignalK/nmea0183-signalk.
  ["$YXMTW,15.2,C*14", { temperatureCelsius: 15.2 }],
  // The specs of a Ruby NMEA parser.
  ["$HCHDG,101.1,,,7.1,W*3C", { magneticHeadingDeg: 101.1, deviationDeg: null, variationDeg: -7.1 }],
  // u-blox's example, as a ZOE-M8B driver quotes it.
  [
    "GPVLW,,N,,N,15.8,N,1.2,N",
    {
      waterTotalNauticalMiles: null,
      waterTripNauticalMiles: null,
      groundTotalNauticalMiles: 15.8,
      groundTripNauticalMiles: 1.2,
    },
  ],
  // Made up.
  ["WIMWV,-35,R,4.2,M", { angleDeg: -35, reference: "relative", speed: 4.2, speedUnit: "m/s", status: null }],
  ["HCHDG,98.3,0.5,E,12.6,W", { magneticHeadingDeg: 98.3, deviationDeg: 0.5, variationDeg: -12.6 }],
  ["SDDPT,12.6,-1.4,100", { depthMeters: 12.6, offsetMeters: -1.4, rangeScaleMeters: 100 }],
  ["SDDBK,-0.7,f,-0.2,M,-0.1,F", { depthFeet: -0.7, depthMeters: -0.2, depthFathoms: -0.1 }],
  ["IIMTW,-1.5,C", { temperatureCelsius: -1.5 }],
  ["IIVHW,,,213,M,-0.4,N,,", { headingDeg: null, magneticHeadingDeg: 213, speedKnots: -0.4, speedKmh: null }],
  [
    "IIXDR,P,1.013,B,BARO,,,,,G,-12,,LOAD,",
    {
      readings: [
        { kind: "P", value: 1.013, unit: "B", name: "BARO" },
        { kind: "G", value: -12, unit: null, name: "LOAD" },
      ],
    },
  ],
])("%s", (sentence, expected) => {
  const { data, faults } = decode(sentence);
  expect(faults).toEqual([]);
  expect(data).toEqual(expected);
});

test.each([
  ["SDDBT,x,f,2.4,M,1.3,F", "field-invalid", 'DBT depth in feet is "x", expected a number'],
  ["IIMTW,61.2,X", "field-invalid", 'MTW unit of water temperature is "X", expected C'],
  ["HEHDT,361.0,T", "field-range", 'HDT true heading is "361.0", expected 0 to 360°'],
])("%s is a fault", (sentence, rule, message) => {
  expect(decode(sentence).faults).toMatchObject([{ rule, message }]);
});
