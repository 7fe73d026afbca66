import { STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { quantity } from "../quantities.js";

const TURN_RATE = quantity("°/min");

export const ROT = defineSentence({
  type: "ROT",
  title: "Rate of turn",
  sample: "$HEROT,-11.23,A*07",
  minFields: 2,
  read: (fields) => ({
    // Negative when the bow turns to port.
    rateDegPerMinute: fields.number("rate of turn", TURN_RATE),
    status: fields.choice("status", STATUS),
  }),
  isVoid: ({ status }) => status === "void",
  readings: ({ status, rateDegPerMinute }) => (status === "void" ? null : { turnRateDegPerMinute: rateDegPerMinute }),
});
