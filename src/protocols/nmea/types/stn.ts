import { defineSentence } from "../definition.js";

export const STN = defineSentence({
  type: "STN",
  title: "Source of the next sentence",
  sample: "$GPSTN,10*73",
  minFields: 1,
  read: (fields) => ({
    // The standard has a number here; loggers on research ships write a name.
    source: fields.text("talker number"),
  }),
});
