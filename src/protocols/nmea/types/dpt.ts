import { defineSentence } from "../definition.js";
import { LENGTH, METERS } from "../quantities.js";

export const DPT = defineSentence({
  type: "DPT",
  title: "Depth",
  sample: "$SDDPT,12.6,-1.4,100*57",
  minFields: 2,
  read: (fields) => ({
    depthMeters: fields.number("depth below the transducer", METERS),
    // Positive up to the waterline, negative down to the keel.
    offsetMeters: fields.number("transducer offset", METERS),
    rangeScaleMeters: fields.number("range scale", LENGTH),
  }),
  topics: ["water"],
  readings: ({ depthMeters }) => ({ depthMeters }),
});
