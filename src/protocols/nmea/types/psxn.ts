import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING, COUNT, DEGREES, DEGREES_PER_SECOND, METERS, SIGNED_MPS } from "../quantities.js";
import { byMessageId } from "./forms.js";

const QUALITY = choices({ 0: "normal", 1: "reduced", 2: "invalid" });

const readMessage = byMessageId({
  20: (fields) => ({
    horizontalQuality: fields.choice("quality of position and velocity", QUALITY),
    heightQuality: fields.choice("quality of height and heave", QUALITY),
    headingQuality: fields.choice("quality of the heading", QUALITY),
    attitudeQuality: fields.choice("quality of roll and pitch", QUALITY),
  }),
  21: (fields) => ({ event: fields.integer("event (1 is a restart)", COUNT) }),
  22: (fields) => ({
    gyroCalibrationDeg: fields.number("gyro calibration since start-up", DEGREES),
    gyroOffsetDeg: fields.number("short-term gyro offset", DEGREES),
  }),
  23: (fields) => ({
    rollDeg: fields.number("roll, port up", DEGREES),
    pitchDeg: fields.number("pitch, bow up", DEGREES),
    headingDeg: fields.number("true heading", BEARING),
    heaveMeters: fields.number("heave, down", METERS),
  }),
  24: (fields) => ({
    rollRateDegPerSecond: fields.number("rate of roll", DEGREES_PER_SECOND),
    pitchRateDegPerSecond: fields.number("rate of pitch", DEGREES_PER_SECOND),
    yawRateDegPerSecond: fields.number("rate of yaw", DEGREES_PER_SECOND),
    downMps: fields.number("velocity down", SIGNED_MPS),
  }),
});

export const PSXN = defineSentence({
  type: "PSXN",
  title: "Kongsberg Seapath: attitude and its quality",
  sample: "$PSXN,23,0.30,-0.97,298.57,0.13*1B",
  otherSamples: ["$PSXN,20,0,0,0,0*3B", "$PSXN,21,1*27", "$PSXN,22,0.04,-0.75*12", "$PSXN,24,0.12,-0.31,0.05,0.02*14"],
  minFields: 1,
  read: readMessage,
  readings: ({ rollDeg, pitchDeg, headingDeg, heaveMeters }) => ({ rollDeg, pitchDeg, headingDeg, heaveMeters }),
});
