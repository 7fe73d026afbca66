import { MPS_PER_KMH, MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { choices, STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { quantity } from "../quantities.js";

// Some instruments give wind from port as a negative angle.
const ANGLE = quantity("°", -180, 360);
const SPEED = quantity("", 0);
const REFERENCE = choices({ R: "relative", T: "true" });
const SPEED_UNIT = choices({ K: "km/h", M: "m/s", N: "knots", S: "mph" });
const MPS_PER = { "m/s": 1, "km/h": MPS_PER_KMH, knots: MPS_PER_KNOT, mph: 1609.344 / 3600 };

export const MWV = defineSentence({
  type: "MWV",
  title: "Wind speed and angle",
  sample: "$WIMWV,12.1,T,10.1,N,A*27",
  minFields: 4,
  read: (fields) => ({
    // From the bow under either reference: "true" only takes the vessel's own motion out.
    angleDeg: fields.number("wind angle", ANGLE),
    reference: fields.choice("reference", REFERENCE),
    speed: fields.number("wind speed", SPEED),
    speedUnit: fields.choice("speed unit", SPEED_UNIT),
    status: fields.choice("status", STATUS),
  }),
  isVoid: ({ status }) => status === "void",
  readings({ status, reference, angleDeg, speed, speedUnit }) {
    if (status === "void" || reference === null) return null;
    const speedMps = speedUnit === null ? null : scaled(speed, MPS_PER[speedUnit]);
    return reference === "true"
      ? { trueWindAngleDeg: angleDeg, trueWindSpeedMps: speedMps }
      : { windAngleDeg: angleDeg, windSpeedMps: speedMps };
  },
});
