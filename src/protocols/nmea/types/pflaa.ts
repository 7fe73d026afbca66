import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING, DEGREES_PER_SECOND, METERS, MPS, quantity, SIGNED_MPS } from "../quantities.js";
import { ALARM_LEVEL, readAircraftId } from "./flarm.js";

const ID_TYPE = choices({ 0: "random", 1: "icao", 2: "flarm", 3: "other" });
const AIRCRAFT_TYPE = choices({
  0: "unknown",
  1: "glider",
  2: "tow-plane",
  3: "helicopter",
  4: "skydiver",
  5: "drop-plane",
  6: "hang-glider",
  7: "paraglider",
  8: "piston",
  9: "jet",
  A: "unknown",
  B: "balloon",
  C: "airship",
  D: "drone",
  E: "unknown",
  F: "obstacle",
});
const TRACKING = choices({ 0: "allowed", 1: "refused" });
const SOURCE = choices({ 0: "flarm", 1: "ads-b", 3: "ads-r", 4: "tis-b", 6: "mode-s" });
const DBM = quantity("dBm");

export const PFLAA = defineSentence({
  type: "PFLAA",
  title: "FLARM: another aircraft",
  sample: "$PFLAA,0,-1234,1234,220,2,DD8F12,180,,30,-1.4,1,0,0,-71.2*02",
  minFields: 4,
  read: (fields) => ({
    alarmLevel: fields.integer("alarm level", ALARM_LEVEL),
    // The distance, where the bearing is unknown and the next field is empty.
    relativeNorthMeters: fields.number("distance north", METERS),
    relativeEastMeters: fields.number("distance east", METERS),
    relativeUpMeters: fields.number("height above the own aircraft", METERS),
    idType: fields.choice("kind of ID", ID_TYPE),
    ...readAircraftId(fields),
    courseDeg: fields.number("true course", BEARING),
    turnRateDegPerSecond: fields.number("rate of turn", DEGREES_PER_SECOND),
    speedMps: fields.number("speed over ground", MPS),
    climbMps: fields.number("rate of climb", SIGNED_MPS),
    aircraftType: fields.choice("aircraft type", AIRCRAFT_TYPE),
    tracking: fields.choice("tracking", TRACKING),
    source: fields.choice("source", SOURCE),
    signalDbm: fields.number("signal level", DBM),
  }),
});
