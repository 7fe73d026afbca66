import { defineSentence } from "../definition.js";
import { BEARING } from "../quantities.js";

export const HDM = defineSentence({
  type: "HDM",
  title: "Magnetic heading",
  sample: "$HCHDM,265.6,M*2E",
  minFields: 2,
  read: (fields) => ({
    magneticHeadingDeg: fields.measured("magnetic heading", BEARING, "M"),
  }),
  readings: ({ magneticHeadingDeg }) => ({ magneticHeadingDeg }),
});
