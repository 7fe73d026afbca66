import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { readOptionalTime } from "./times.js";
import { readText } from "./txt.js";

const CONDITION = choices({ A: "exceeded", V: "not-exceeded" });
const ACKNOWLEDGEMENT = choices({ A: "acknowledged", V: "unacknowledged" });

export const ALR = defineSentence({
  type: "ALR",
  title: "Alarm state",
  sample: "$AIALR,100615.00,002,A,V,AIS: Antenna VSWR exceeds limit*51",
  minFields: 4,
  read: (fields) => ({
    time: readOptionalTime(fields, "time of the change"),
    // A number by the standard, but alarm panels use names such as BPMP1.
    alarmId: fields.text("alarm ID"),
    condition: fields.choice("condition", CONDITION),
    acknowledgement: fields.choice("acknowledgement", ACKNOWLEDGEMENT),
    text: readText(fields, Math.max(fields.count - 4, 1)),
  }),
});
