import type { FixQuality } from "../../../model/fix.js";
import { createPosition, POSITION_RANKS } from "../../../model/observation.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { observeSupplement } from "../observations.js";
import type { Quantity } from "../quantities.js";
import { BEARING, COUNT, DEGREES, DEGREES_PER_SECOND, DOP, LENGTH, METERS, SIGNED_MPS } from "../quantities.js";
import { byMessageId } from "./forms.js";

const HEIGHT = /^(EHT|GHT)?([+-]?\d+(?:\.\d*)?)?$/;

/** 6 to 9 are network RTK. Every other code above 0 names a source of corrections, such as SBAS or OmniSTAR. */
const GGK_QUALITIES: Readonly<Partial<Record<number, FixQuality>>> = {
  1: "gps",
  2: "rtk-float",
  3: "rtk-fixed",
  6: "rtk-float",
  7: "rtk-fixed",
  8: "rtk-float",
  9: "rtk-fixed",
};

function readTimeAndDate(fields: Fields) {
  return { time: fields.time("time"), date: fields.date("date", "mmddyy") };
}

function readSolution(fields: Fields) {
  return {
    // Not GGA's codes: 2 is RTK float, 3 RTK fixed and 4 DGPS.
    qualityCode: fields.integer("quality", COUNT),
    satellitesUsed: fields.integer("satellites used", COUNT),
    dop: fields.number("DOP", DOP),
  };
}

/** EHT before the number means above the ellipsoid, and GHT above the geoid. */
function readHeight(fields: Fields) {
  const isAboveGeoid = fields.peek().startsWith("GHT");
  const parts = HEIGHT.exec(fields.text("height")?.trim() ?? "");
  if (parts === null) fields.reject("height", "EHT or GHT and a number");
  fields.skip("unit of the height");
  const meters = parts?.[2] === undefined ? null : Number(parts[2]);
  return { ellipsoidHeightMeters: isAboveGeoid ? null : meters, altitudeMeters: isAboveGeoid ? meters : null };
}

/** A number, then a word that names it. */
function readLabelled(fields: Fields, name: string, unit: Quantity): number | null {
  const value = fields.number(name, unit);
  fields.skip("label");
  return value;
}

const readForm = byMessageId({
  GGK: (fields) => ({
    ...readTimeAndDate(fields),
    lat: fields.latitude(),
    lon: fields.longitude(),
    ...readSolution(fields),
    ...readHeight(fields),
  }),
  AVR: (fields) => ({
    time: fields.time("time"),
    yawDeg: readLabelled(fields, "yaw", DEGREES),
    tiltDeg: readLabelled(fields, "tilt", DEGREES),
    rollDeg: readLabelled(fields, "roll", DEGREES),
    rangeMeters: fields.number("length of the baseline", LENGTH),
    qualityCode: fields.integer("quality", COUNT),
    dop: fields.number("PDOP", DOP),
    satellitesUsed: fields.integer("satellites used", COUNT),
  }),
  BPQ: (fields) => ({
    ...readTimeAndDate(fields),
    baseLat: fields.latitude("latitude of the base station"),
    baseLon: fields.longitude("longitude of the base station"),
    ...readHeight(fields),
    qualityCode: fields.integer("quality", COUNT),
  }),
  PJK: (fields) => ({
    ...readTimeAndDate(fields),
    northingMeters: fields.measured("northing", METERS, "N"),
    eastingMeters: fields.measured("easting", METERS, "E"),
    ...readSolution(fields),
    ...readHeight(fields),
  }),
  PJT: (fields) => ({ coordinateSystem: fields.text("coordinate system"), projection: fields.text("projection") }),
  VGK: (fields) => ({
    ...readTimeAndDate(fields),
    eastMeters: fields.number("vector east", METERS),
    northMeters: fields.number("vector north", METERS),
    upMeters: fields.number("vector up", METERS),
    ...readSolution(fields),
  }),
  VHD: (fields) => ({
    ...readTimeAndDate(fields),
    azimuthDeg: fields.number("azimuth", BEARING),
    azimuthRateDegPerSecond: fields.number("rate of the azimuth", DEGREES_PER_SECOND),
    elevationDeg: fields.number("vertical angle", DEGREES),
    elevationRateDegPerSecond: fields.number("rate of the vertical angle", DEGREES_PER_SECOND),
    rangeMeters: fields.number("length of the baseline", LENGTH),
    rangeRateMps: fields.number("rate of the length", SIGNED_MPS),
    ...readSolution(fields),
  }),
});

export const PTNL = defineSentence({
  type: "PTNL",
  title: "Trimble: position, vector and attitude",
  sample: "$PTNL,GGK,172814.00,071296,3723.46587704,N,12202.26957864,W,3,06,1.7,EHT-6.777,M*4B",
  otherSamples: [
    "$PTNL,AVR,181059.6,+149.4688,Yaw,+0.0134,Tilt,-0.0807,Roll,60.191,3,2.5,6*01",
    "$PTNL,BPQ,224445.06,021207,3723.09383914,N,12200.32620132,W,EHT-5.923,M,5*60",
    "$PTNL,PJK,202831.50,011112,+805083.350,N,+388997.346,E,10,09,1.5,GHT+25.478,M*77",
    "$PTNL,PJT,NAD83(Conus),California Zone 4 0404*71",
    "$PTNL,VGK,160159.00,010997,-0000.161,00009.985,-0000.002,3,07,1.4,M*0B",
    "$PTNL,VHD,030556.00,093098,187.718,-22.138,-76.929,-5.015,0.033,0.006,3,07,2.4,M*22",
  ],
  minFields: 1,
  kinds: { ellipsoidHeightMeters: "number", altitudeMeters: "number" },
  read: readForm,
  isVoid: ({ messageId, qualityCode }) => messageId === "GGK" && qualityCode === 0,
  topics: ["fix"],
  observe({ messageId, time, date, lat, lon, qualityCode, satellitesUsed, altitudeMeters, ellipsoidHeightMeters }) {
    if (messageId !== "GGK") return [];
    const isValid = qualityCode === null ? null : qualityCode > 0;
    const position = createPosition(time, lat, lon, isValid, POSITION_RANKS.supplement);
    if (qualityCode === null || !isValid) return [position];
    position.day = date?.day ?? null;
    position.quality = GGK_QUALITIES[qualityCode] ?? "dgps";
    position.satellitesUsed = satellitesUsed;
    position.altitudeMeters = altitudeMeters;
    return ellipsoidHeightMeters === null ? [position] : [position, observeSupplement({ ellipsoidHeightMeters })];
  },
});
