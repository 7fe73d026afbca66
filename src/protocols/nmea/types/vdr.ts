import { MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { defineSentence } from "../definition.js";
import { BEARING, KNOTS } from "../quantities.js";

export const VDR = defineSentence({
  type: "VDR",
  title: "Set and drift of the current",
  sample: "$IIVDR,10.1,T,12.3,M,1.2,N*3A",
  minFields: 6,
  read: (fields) => ({
    setDeg: fields.measured("true set", BEARING, "T"),
    magneticSetDeg: fields.measured("magnetic set", BEARING, "M"),
    driftKnots: fields.measured("drift", KNOTS, "N"),
  }),
  readings: ({ setDeg, driftKnots }) => ({ currentSetDeg: setDeg, currentDriftMps: scaled(driftKnots, MPS_PER_KNOT) }),
});
