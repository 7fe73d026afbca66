import { DISTANCE_UNIT, RIGHT_LEFT } from "../choices.js";
import { defineSentence } from "../definition.js";

export const XTR = defineSentence({
  type: "XTR",
  title: "Cross-track error, dead reckoning",
  sample: "$GPXTR,0.10,R,N*66",
  minFields: 2,
  read: (fields) => ({
    crossTrackError: fields.number("cross-track error"),
    steer: fields.choice("direction to steer", RIGHT_LEFT),
    crossTrackUnit: fields.choice("unit of the cross-track error", DISTANCE_UNIT),
  }),
});
