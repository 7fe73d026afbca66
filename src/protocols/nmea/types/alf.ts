import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { COUNT } from "../quantities.js";
import { readAlertName } from "./alerts.js";
import { readOptionalTime } from "./times.js";

const PRIORITY = choices({ E: "emergency", A: "alarm", W: "warning", C: "caution" });
const STATE = choices({
  V: "unacknowledged",
  S: "silenced",
  A: "acknowledged",
  O: "transferred",
  U: "rectified",
  N: "normal",
});

export const ALF = defineSentence({
  type: "ALF",
  title: "Alert",
  sample: "$VDALF,1,1,0,220516,B,A,S,SAL,001,1,2,0,Lost position*56",
  minFields: 9,
  read: (fields) => ({
    parts: fields.integer("sentences in the set", COUNT),
    part: fields.integer("number in the set", COUNT),
    sequenceId: fields.integer("sequence ID", COUNT),
    time: readOptionalTime(fields, "time of the change"),
    category: fields.text("category"),
    priority: fields.choice("priority", PRIORITY),
    state: fields.choice("state", STATE),
    ...readAlertName(fields),
    revision: fields.integer("revision", COUNT),
    escalation: fields.integer("escalation", COUNT),
    text: fields.text("text"),
  }),
});
