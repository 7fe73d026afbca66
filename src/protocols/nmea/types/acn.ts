import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { readAlertName } from "./alerts.js";
import { readOptionalTime } from "./times.js";

const COMMAND = choices({ A: "acknowledge", Q: "repeat", O: "transfer", S: "silence" });
const PURPOSE = choices({ C: "command" });

/** The fields that a command and its refusal share. */
function readAlertCommand(fields: Fields) {
  return {
    time: readOptionalTime(fields, "time"),
    ...readAlertName(fields),
    command: fields.choice("command", COMMAND),
  };
}

export const ACN = defineSentence({
  type: "ACN",
  title: "Command to an alert",
  sample: "$RAACN,220516,TCK,002,1,A,C*00",
  minFields: 5,
  read: (fields) => ({ ...readAlertCommand(fields), purpose: fields.choice("purpose", PURPOSE) }),
});

export const ARC = defineSentence({
  type: "ARC",
  title: "Refusal of a command to an alert",
  sample: "$RAARC,220516,TCK,002,1,A*73",
  minFields: 5,
  read: readAlertCommand,
});
