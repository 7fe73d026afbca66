import { choices, DISTANCE_UNIT } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING } from "../quantities.js";

const ROTATION = choices({ C: "course-up", H: "head-up", N: "north-up" });

export const RSD = defineSentence({
  type: "RSD",
  title: "Radar display settings",
  sample: "$RARSD,0.00,,2.50,005.0,0.00,,4.50,355.0,0.808,326.9,3.0,N,H*5F",
  minFields: 11,
  read: (fields) => ({
    origin1Range: fields.number("range of origin 1"),
    origin1BearingDeg: fields.number("bearing of origin 1", BEARING),
    marker1Range: fields.number("variable range marker 1"),
    line1BearingDeg: fields.number("bearing line 1", BEARING),
    origin2Range: fields.number("range of origin 2"),
    origin2BearingDeg: fields.number("bearing of origin 2", BEARING),
    marker2Range: fields.number("variable range marker 2"),
    line2BearingDeg: fields.number("bearing line 2", BEARING),
    cursorRange: fields.number("range of the cursor"),
    cursorBearingDeg: fields.number("bearing of the cursor", BEARING),
    rangeScale: fields.number("range scale"),
    rangeUnit: fields.choice("unit of the ranges", DISTANCE_UNIT),
    rotation: fields.choice("display rotation", ROTATION),
  }),
});
