import { wrappedDegrees } from "../../../model/readings.js";
import { MPS_PER_KMH, MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { RIGHT_LEFT } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING, KMH, KNOTS, MPS } from "../quantities.js";

function windSpeedOf(data: Record<"speedKnots" | "speedMps" | "speedKmh", number | null>): number | null {
  return scaled(data.speedKnots, MPS_PER_KNOT) ?? data.speedMps ?? scaled(data.speedKmh, MPS_PER_KMH);
}

export const VWR = defineSentence({
  type: "VWR",
  title: "Relative wind speed and angle",
  sample: "$IIVWR,75,R,1.0,N,0.51,M,1.85,K*6C",
  minFields: 8,
  read: (fields) => ({
    // From the bow, positive to the right.
    angleDeg: fields.signed("wind angle", BEARING, RIGHT_LEFT),
    speedKnots: fields.measured("wind speed in knots", KNOTS, "N"),
    speedMps: fields.measured("wind speed in m/s", MPS, "M"),
    speedKmh: fields.measured("wind speed in km/h", KMH, "K"),
  }),
  readings: (data) => ({
    // A Fix has it from 0° to 360°, as MWV sends it.
    windAngleDeg: data.angleDeg === null ? null : wrappedDegrees(data.angleDeg),
    windSpeedMps: windSpeedOf(data),
  }),
});

export const VWT = defineSentence({
  type: "VWT",
  title: "True wind speed and angle",
  sample: "$IIVWT,030.0,R,10.1,N,05.2,M,018.7,K*45",
  minFields: 3,
  read: VWR.read,
  readings: (data) => ({ trueWindAngleDeg: data.angleDeg, trueWindSpeedMps: windSpeedOf(data) }),
});
