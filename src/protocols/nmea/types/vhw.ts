import { MPS_PER_KMH, MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { defineSentence } from "../definition.js";
import { BEARING, quantity, SIGNED_KNOTS } from "../quantities.js";

// Negative when going astern.
const SIGNED_KMH = quantity("km/h");

export const VHW = defineSentence({
  type: "VHW",
  title: "Heading and speed through the water",
  sample: "$IIVHW,322,T,325,M,5.92,N,10.97,K*63",
  minFields: 8,
  read: (fields) => ({
    headingDeg: fields.measured("true heading", BEARING, "T"),
    magneticHeadingDeg: fields.measured("magnetic heading", BEARING, "M"),
    speedKnots: fields.measured("water speed in knots", SIGNED_KNOTS, "N"),
    speedKmh: fields.measured("water speed in km/h", SIGNED_KMH, "K"),
  }),
  readings: ({ headingDeg, magneticHeadingDeg, speedKnots, speedKmh }) => ({
    headingDeg,
    magneticHeadingDeg,
    waterSpeedMps: scaled(speedKnots, MPS_PER_KNOT) ?? scaled(speedKmh, MPS_PER_KMH),
  }),
});
