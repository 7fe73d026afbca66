import { expect, test } from "vitest";
import { SENTENCE_DEFINITIONS } from "../../../src/protocols/nmea/registry.js";
import { clock, log, read, rmc } from "../../support/logs.js";

const KNOT = 1852 / 3600;

async function readingsOf(sentence, topic = "instruments") {
  const told = [];
  const record = ({ observations }) => told.push(...observations.flatMap(({ values }) => Object.entries(values)));
  await read(log(sentence), { topics: [topic], record });
  return Object.fromEntries(told.filter(([, value]) => value !== null));
}

test.each([
  ["SDDBT,,f,,M,2,F", { depthMeters: 3.6576 }],
  ["SDDBS,43.0,f,13.1,M,7.2,F", { depthBelowSurfaceMeters: 13.1 }],
  ["SDDBK,10,f,,M,,F", { depthBelowKeelMeters: 3.048 }],
  ["IIVHW,322,T,325,M,,N,36,K", { headingDeg: 322, magneticHeadingDeg: 325, waterSpeedMps: 10 }],
  ["VDVBW,7,0.1,A,9,-0.3,A", { waterSpeedMps: 7 * KNOT }],
  ["VDVBW,7,0.1,V,9,-0.3,A", {}],
  ["HCHDG,100,2,E,,", { magneticHeadingDeg: 102 }],
  ["HCHDG,100,2,E,7,W", { magneticHeadingDeg: 102, headingDeg: 95 }],
  ["HCHDM,265.6,M", { magneticHeadingDeg: 265.6 }],
  ["RAOSD,35.1,V,36.0,P,10.2,P,15.3,0.1,N", {}],
  ["WIMWV,12,T,10,M,A", { trueWindAngleDeg: 12, trueWindSpeedMps: 10 }],
  ["WIMWV,12,R,10,M,V", {}],
  ["IIVWR,75,L,2,N,,M,,K", { windAngleDeg: 285, windSpeedMps: 2 * KNOT }],
  ["IIVWT,30,R,,N,5.2,M,,K", { trueWindAngleDeg: 30, trueWindSpeedMps: 5.2 }],
  ["WIMWD,,T,236.5,M,,N,7.3,M", { magneticWindDirectionDeg: 236.5, trueWindSpeedMps: 7.3 }],
  ["IIVDR,10.1,T,12.3,M,1,N", { currentSetDeg: 10.1, currentDriftMps: KNOT }],
  ["IIMTA,13.3,C", { airTemperatureCelsius: 13.3 }],
  ["IIMMB,29.9213,I,,B", { airPressureHpa: 1013.25 }],
  [
    "WIMDA,,I,1.013,B,18.4,C,14.3,C,62.0,,11.0,C,,T,,M,,N,,M",
    {
      airPressureHpa: 1013,
      airTemperatureCelsius: 18.4,
      waterTemperatureCelsius: 14.3,
      humidityPercent: 62,
      dewPointCelsius: 11,
    },
  ],
  ["HEROT,-11.23,A", { turnRateDegPerMinute: -11.23 }],
  ["HEROT,0,V", {}],
  ["IIRSA,10.5,A,0,V", { rudderAngleDeg: 10.5 }],
  ["IIRSA,0,V,7.5,A", { portRudderAngleDeg: 7.5 }],
  ["PSXN,23,0.30,-0.97,298.57,0.13", { rollDeg: 0.3, pitchDeg: -0.97, headingDeg: 298.57, heaveMeters: 0.13 }],
  [
    "PASHR,085335.000,-10,T,-01.26,+00.83,+00.20",
    { headingDeg: 350, rollDeg: -1.26, pitchDeg: 0.83, heaveMeters: 0.2 },
  ],
  ["PSXN,22,0.04,-0.75", {}],
  ["PRDID,-10.37,2.34,230.34", { pitchDeg: -10.37, rollDeg: 2.34, headingDeg: 230.34 }],
  ["PHTRO,10.37,P,7.62,T", { pitchDeg: -10.37, rollDeg: 7.62 }],
  ["IIXDR,A,5.7,D,PTCH,A,-11.5,D,ROLL,P,101400,P,ENV_ATMOS_P", { pitchDeg: 5.7, rollDeg: -11.5, airPressureHpa: 1014 }],
  ["IIXDR,C,18.4,C,TempAir,C,85,C,ENGINE#0,P,3.1,B,ENGOILP#0,C,64,F,ENV_WATER_T", { airTemperatureCelsius: 18.4 }],
])("%s measures %j", async (sentence, expected) => {
  const near = Object.entries(expected).map(([name, value]) => [name, expect.closeTo(value, 2)]);
  expect(await readingsOf(sentence)).toEqual(Object.fromEntries(near));
});

test("a fix takes no other depth for that below the transducer", async () => {
  const fixes = [];
  const lines = [rmc(clock(0)), "SDDBS,,f,13.1,M,,F", "SDDBK,,f,11.2,M,,F", "SDDBT,,f,12.6,M,,F", "HEROT,3,A"];
  await read(log(lines), { topics: ["instruments"], epoch: ({ fix }) => fixes.push(fix) });
  expect(fixes[0]).toMatchObject({ depthMeters: 12.6, depthBelowSurfaceMeters: 13.1, depthBelowKeelMeters: 11.2 });
});

test("the topic water gives every depth and water temperature, and leaves the wind undecoded", async () => {
  const samples = SENTENCE_DEFINITIONS.filter(({ readings }) => readings).map(({ sample }) => sample.slice(1, -3));
  for (const sentence of [...samples, "YXXDR,C,17.5,C,WaterTemp"]) {
    const [all, water] = [await readingsOf(sentence), await readingsOf(sentence, "water")];
    expect([water.depthMeters, water.waterTemperatureCelsius]).toEqual([all.depthMeters, all.waterTemperatureCelsius]);
    expect(water.windSpeedMps).toBeUndefined();
  }
});
