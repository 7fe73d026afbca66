import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING } from "../quantities.js";

const PURPOSE = choices({ R: "report", C: "command" });

export const HSC = defineSentence({
  type: "HSC",
  title: "Heading to steer",
  sample: "$APHSC,40.12,T,39.11,M,C*32",
  minFields: 2,
  read: (fields) => ({
    headingToSteerDeg: fields.measured("true heading to steer", BEARING, "T"),
    magneticHeadingToSteerDeg: fields.measured("magnetic heading to steer", BEARING, "M"),
    purpose: fields.choice("purpose", PURPOSE),
  }),
});
