import { defineSentence } from "../definition.js";
import { BEARING } from "../quantities.js";

export const HDT = defineSentence({
  type: "HDT",
  title: "True heading",
  sample: "$GPHDT,274.07,T*03",
  minFields: 2,
  read: (fields) => ({
    headingDeg: fields.measured("true heading", BEARING, "T"),
  }),
  readings: ({ headingDeg }) => ({ headingDeg }),
});
