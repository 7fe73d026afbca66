import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { quantity } from "../quantities.js";

const ANGLE = quantity("°", 0, 180);
const BOW = choices({ M: "bow-up", P: "bow-down" });
const PORT = choices({ T: "port-up", B: "port-down" });

export const PHTRO = defineSentence({
  type: "PHTRO",
  title: "iXblue: pitch and roll",
  sample: "$PHTRO,10.37,P,7.62,T*63",
  minFields: 4,
  read: (fields) => ({
    pitchDeg: fields.signed("pitch", ANGLE, BOW),
    rollDeg: fields.signed("roll", ANGLE, PORT),
  }),
  readings: ({ rollDeg, pitchDeg }) => ({ rollDeg, pitchDeg }),
});
