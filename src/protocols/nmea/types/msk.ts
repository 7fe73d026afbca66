import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { SECONDS } from "../quantities.js";
import { BIT_RATE, KILOHERTZ } from "./mss.js";

const SELECTION = choices({ A: "automatic", M: "manual" });

export const MSK = defineSentence({
  type: "MSK",
  title: "Beacon receiver tuning",
  sample: "$GPMSK,318.0,A,100,M,2*45",
  minFields: 4,
  read: (fields) => ({
    frequencyKhz: fields.number("beacon frequency", KILOHERTZ),
    frequencyMode: fields.choice("choice of frequency", SELECTION),
    bitsPerSecond: fields.number("beacon bit rate", BIT_RATE),
    bitRateMode: fields.choice("choice of bit rate", SELECTION),
    statusIntervalSeconds: fields.number("interval of MSS", SECONDS),
  }),
});
