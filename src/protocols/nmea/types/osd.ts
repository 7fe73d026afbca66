import { choices, STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING } from "../quantities.js";

const REFERENCE = choices({ B: "bottom-log", M: "manual", W: "water", R: "radar", P: "positioning-system" });
const SPEED_UNIT = choices({ K: "km/h", N: "knots", S: "mph" });

export const OSD = defineSentence({
  type: "OSD",
  title: "Own ship's heading, course and speed",
  sample: "$RAOSD,35.1,A,36.0,P,10.2,P,15.3,0.1,N*41",
  minFields: 6,
  read: (fields) => ({
    headingDeg: fields.number("true heading", BEARING),
    headingStatus: fields.choice("status of the heading", STATUS),
    courseDeg: fields.number("true course", BEARING),
    courseReference: fields.choice("reference of the course", REFERENCE),
    speed: fields.number("speed"),
    speedReference: fields.choice("reference of the speed", REFERENCE),
    setDeg: fields.number("set of the current", BEARING),
    drift: fields.number("drift of the current"),
    speedUnit: fields.choice("unit of speed and drift", SPEED_UNIT),
  }),
  readings: ({ headingDeg, headingStatus }) => (headingStatus === "void" ? null : { headingDeg }),
});
