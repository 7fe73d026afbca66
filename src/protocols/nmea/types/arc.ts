import { defineSentence } from "../definition.js";
import { readAlertCommand } from "./acn.js";

export const ARC = defineSentence({
  type: "ARC",
  title: "Refusal of a command to an alert",
  sample: "$RAARC,220516,TCK,002,1,A*73",
  minFields: 5,
  read: readAlertCommand,
});
