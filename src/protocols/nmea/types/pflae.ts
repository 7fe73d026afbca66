import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { readQuery } from "./flarm.js";

const SEVERITY = choices({ 0: "none", 1: "information", 2: "reduced-function", 3: "fatal" });

export const PFLAE = defineSentence({
  type: "PFLAE",
  title: "FLARM: result of the self-test",
  sample: "$PFLAE,A,2,2A,XPDR receiver*79",
  minFields: 1,
  read: (fields) => ({
    query: readQuery(fields),
    severity: fields.choice("severity", SEVERITY),
    errorCode: fields.hex("error code"),
    text: fields.text("text"),
  }),
});
