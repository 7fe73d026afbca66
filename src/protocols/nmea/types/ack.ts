import { defineSentence } from "../definition.js";

export const ACK = defineSentence({
  type: "ACK",
  title: "Acknowledgement of an alarm",
  sample: "$VRACK,001*50",
  minFields: 1,
  read: (fields) => ({
    alarmId: fields.text("alarm ID"),
  }),
});
