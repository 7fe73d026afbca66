import { defineSentence } from "../definition.js";
import { BEARING, DEGREES } from "../quantities.js";

export const PRDID = defineSentence({
  type: "PRDID",
  title: "Teledyne RDI: pitch, roll and heading",
  sample: "$PRDID,-10.37,2.34,230.34*62",
  minFields: 2,
  read: (fields) => ({
    pitchDeg: fields.number("pitch, bow up", DEGREES),
    rollDeg: fields.number("roll, port up", DEGREES),
    headingDeg: fields.number("true heading", BEARING),
  }),
  readings: ({ rollDeg, pitchDeg, headingDeg }) => ({ rollDeg, pitchDeg, headingDeg }),
});
