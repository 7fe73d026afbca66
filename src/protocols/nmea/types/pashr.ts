import { knownDop } from "../../../model/dop.js";
import type { FixQuality } from "../../../model/fix.js";
import { createPosition, type Observation, POSITION_RANKS } from "../../../model/observation.js";
import { MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { defineSentence } from "../definition.js";
import { FieldKinds } from "../field-kinds.js";
import type { Fields } from "../fields.js";
import { observeSupplement } from "../observations.js";
import { ANGLE_ERROR, BEARING, COUNT, DEGREES, DOP, KNOTS, METERS, quantity } from "../quantities.js";
import { nullsFor } from "./forms.js";

const HEADING = quantity("°", -180, 360);

function readAttitude(fields: Fields) {
  return {
    time: fields.time("time"),
    headingDeg: fields.measured("true heading", HEADING, "T"),
    rollDeg: fields.number("roll", DEGREES),
    pitchDeg: fields.number("pitch", DEGREES),
    heaveMeters: fields.number("heave", METERS),
    rollErrorDeg: fields.number("roll error, 1 sigma", ANGLE_ERROR),
    pitchErrorDeg: fields.number("pitch error, 1 sigma", ANGLE_ERROR),
    headingErrorDeg: fields.number("heading error, 1 sigma", ANGLE_ERROR),
    // Each vendor has its own codes for these two.
    aidingStatus: fields.text("aiding status"),
    imuStatus: fields.text("IMU status"),
  };
}

function readPosition(fields: Fields) {
  const first = {
    qualityCode: fields.integer("position mode", COUNT),
    satellitesUsed: fields.integer("satellites used", COUNT),
    time: fields.time("time"),
    lat: fields.latitude(),
    lon: fields.longitude(),
    ellipsoidHeightMeters: fields.number("height above the ellipsoid", METERS),
  };
  fields.skip("age of corrections, or name of the site");
  const motion = {
    courseDeg: fields.number("true course", BEARING),
    speedKnots: fields.number("speed over ground", KNOTS),
  };
  // Manuals differ on its unit.
  fields.skip("vertical speed");
  return {
    ...first,
    ...motion,
    pdop: fields.number("PDOP", DOP),
    hdop: fields.number("HDOP", DOP),
    vdop: fields.number("VDOP", DOP),
  };
}

const QUALITIES: Readonly<Partial<Record<number, FixQuality>>> = {
  0: "gps",
  1: "dgps",
  2: "rtk-float",
  3: "rtk-fixed",
  5: "estimated",
  9: "dgps",
};

/** POS has no code for "no fix": its position is then empty. */
function observePosition(data: ReturnType<typeof readPosition>, isDamaged: boolean): Observation[] {
  const { time, lat, lon, qualityCode, satellitesUsed, ellipsoidHeightMeters } = data;
  const quality = QUALITIES[qualityCode ?? -1] ?? null;
  const isValid = lat !== null && qualityCode !== null && (satellitesUsed !== 0 || quality === "estimated");
  const position = createPosition(time, lat, lon, isValid || (isDamaged ? null : false), POSITION_RANKS.supplement);
  if (!isValid) return [position];
  position.quality = quality;
  position.speedMps = scaled(data.speedKnots, MPS_PER_KNOT);
  position.courseDeg = data.courseDeg;
  position.satellitesUsed = satellitesUsed;
  position.hdop = data.hdop;
  return [position, observeSupplement({ ellipsoidHeightMeters, pdop: knownDop(data.pdop), vdop: knownDop(data.vdop) })];
}

type Values = ReturnType<typeof readAttitude> & ReturnType<typeof readPosition>;
const NO_VALUES: Values = nullsFor({ ...readAttitude(new FieldKinds()), ...readPosition(new FieldKinds()) });

export const PASHR = defineSentence({
  type: "PASHR",
  title: "Heading, roll, pitch and heave; Ashtech's position",
  sample: "$PASHR,085335.000,224.19,T,-01.26,+00.83,+00.00,0.101,0.113,0.267,1,0*06",
  otherSamples: [
    "$PASHR,POS,2,10,125410.00,5525.8138702,N,03833.9587380,E,131.555,1.0,0.0,0.007,-0.001,2.0,1.0,1.7,1.0,*34",
  ],
  minFields: 1,
  read(fields) {
    // Every reply of an Ashtech receiver has this address too, with a word such as POS or ACK where the time would be.
    const ashtechMessage = /^\d?[A-Z]/.test(fields.peek()) ? fields.text("Ashtech message ID") : null;
    const attitude = ashtechMessage === null ? readAttitude(fields) : null;
    const position = ashtechMessage === "POS" || fields instanceof FieldKinds ? readPosition(fields) : null;
    return { ashtechMessage, ...NO_VALUES, ...attitude, ...position };
  },
  topics: ["fix", "instruments"],
  observe(data, { isDamaged }) {
    const { ashtechMessage, headingDeg, rollDeg, pitchDeg, heaveMeters } = data;
    if (ashtechMessage !== null) return ashtechMessage === "POS" ? observePosition(data, isDamaged) : [];
    const values = {
      headingDeg: headingDeg !== null && headingDeg < 0 ? headingDeg + 360 : headingDeg,
      rollDeg,
      pitchDeg,
      heaveMeters,
    };
    return [{ kind: "instruments", values }];
  },
});
