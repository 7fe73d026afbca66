import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { COUNT, LENGTH, METERS, quantity } from "../quantities.js";
import { ALARM_LEVEL, readAircraftId } from "./flarm.js";

const TRANSMITTER = choices({ 0: "off", 1: "on" });
const GPS = choices({ 0: "none", 1: "on-ground", 2: "airborne" });
const POWER = choices({ 0: "out-of-range", 1: "good" });
// FLARM gives -180 to 180, and some that imitate it 0 to 360.
const RELATIVE_BEARING = quantity("°", -180, 360);

export const PFLAU = defineSentence({
  type: "PFLAU",
  title: "FLARM: status, and the most urgent threat",
  sample: "$PFLAU,2,1,2,1,1,-45,2,50,75,1A304C*62",
  minFields: 5,
  read: (fields) => ({
    devicesReceived: fields.integer("devices received", COUNT),
    transmitter: fields.choice("transmitter", TRANSMITTER),
    gps: fields.choice("GPS status", GPS),
    power: fields.choice("power", POWER),
    alarmLevel: fields.integer("alarm level", ALARM_LEVEL),
    relativeBearingDeg: fields.number("bearing from the own track", RELATIVE_BEARING),
    alarmType: fields.hex("alarm type"),
    relativeUpMeters: fields.number("height above the own aircraft", METERS),
    distanceMeters: fields.number("horizontal distance", LENGTH),
    ...readAircraftId(fields),
  }),
});
