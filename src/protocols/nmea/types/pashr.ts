import { defineSentence } from "../definition.js";
import { FieldKinds } from "../field-kinds.js";
import type { Fields } from "../fields.js";
import { ANGLE_ERROR, DEGREES, METERS, quantity } from "../quantities.js";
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

const NO_ATTITUDE: ReturnType<typeof readAttitude> = nullsFor(readAttitude(new FieldKinds()));

export const PASHR = defineSentence({
  type: "PASHR",
  title: "Heading, roll, pitch and heave",
  sample: "$PASHR,085335.000,224.19,T,-01.26,+00.83,+00.00,0.101,0.113,0.267,1,0*06",
  minFields: 1,
  // Every reply of an Ashtech receiver has this address too, with a word such as POS or ACK where the time would be.
  read: (fields) =>
    /^\d?[A-Z]/.test(fields.peek())
      ? { ashtechMessage: fields.text("Ashtech message ID"), ...NO_ATTITUDE }
      : { ashtechMessage: null, ...readAttitude(fields) },
  readings: ({ headingDeg, rollDeg, pitchDeg, heaveMeters }) => ({
    headingDeg: headingDeg !== null && headingDeg < 0 ? headingDeg + 360 : headingDeg,
    rollDeg,
    pitchDeg,
    heaveMeters,
  }),
});
