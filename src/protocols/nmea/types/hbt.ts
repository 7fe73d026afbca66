import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { COUNT, SECONDS } from "../quantities.js";

const OPERATION = choices({ A: "normal", V: "faulty" });

export const HBT = defineSentence({
  type: "HBT",
  title: "Heartbeat",
  sample: "$AIHBT,30,A,1*09",
  minFields: 2,
  read: (fields) => ({
    intervalSeconds: fields.number("repeat interval", SECONDS),
    status: fields.choice("equipment status", OPERATION),
    sequenceId: fields.integer("sequence ID", COUNT),
  }),
});
