import { MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { defineSentence } from "../definition.js";
import { BEARING, KNOTS, MPS } from "../quantities.js";

export const MWD = defineSentence({
  type: "MWD",
  title: "Wind direction and speed",
  sample: "$WIMWD,245.0,T,236.5,M,14.2,N,7.3,M*68",
  minFields: 8,
  read: (fields) => ({
    directionDeg: fields.measured("true wind direction", BEARING, "T"),
    magneticDirectionDeg: fields.measured("magnetic wind direction", BEARING, "M"),
    speedKnots: fields.measured("wind speed in knots", KNOTS, "N"),
    speedMps: fields.measured("wind speed in m/s", MPS, "M"),
  }),
  readings: ({ directionDeg, magneticDirectionDeg, speedKnots, speedMps }) => ({
    trueWindDirectionDeg: directionDeg,
    magneticWindDirectionDeg: magneticDirectionDeg,
    trueWindSpeedMps: scaled(speedKnots, MPS_PER_KNOT) ?? speedMps,
  }),
});
