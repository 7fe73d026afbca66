import { defineSentence } from "../definition.js";
import { BAR, INCHES_OF_MERCURY, pressureOf } from "./mda.js";

export const MMB = defineSentence({
  type: "MMB",
  title: "Air pressure",
  sample: "$IIMMB,29.9870,I,1.0154,B*75",
  minFields: 2,
  read: (fields) => ({
    pressureInHg: fields.measured("pressure in inches of mercury", INCHES_OF_MERCURY, "I"),
    pressureBar: fields.measured("pressure in bars", BAR, "B"),
  }),
  readings: (data) => ({ airPressureHpa: pressureOf(data) }),
});
