import { INSTRUMENT_MODE } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING } from "../quantities.js";

export const THS = defineSentence({
  type: "THS",
  title: "True heading and status",
  sample: "$INTHS,123.456,A*20",
  minFields: 2,
  read: (fields) => ({
    headingDeg: fields.number("true heading", BEARING),
    mode: fields.choice("mode", INSTRUMENT_MODE),
  }),
  isVoid: ({ mode }) => mode === "invalid",
  readings: ({ mode, headingDeg }) => (mode === "invalid" ? null : { headingDeg }),
});
