import { INSTRUMENT_MODE } from "../choices.js";
import { defineSentence } from "../definition.js";
import { SIGNED_KNOTS } from "../quantities.js";

export const WCV = defineSentence({
  type: "WCV",
  title: "Speed towards a waypoint",
  sample: "$GPWCV,2.3,N,DEST,A*73",
  minFields: 2,
  read: (fields) => ({
    speedKnots: fields.measured("closing speed", SIGNED_KNOTS, "N"),
    destination: fields.text("destination waypoint"),
    mode: fields.choice("mode", INSTRUMENT_MODE),
  }),
  isVoid: ({ mode }) => mode === "invalid",
});
