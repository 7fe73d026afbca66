import { STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { ANGLE_ERROR, DOP, LENGTH, MPS } from "../quantities.js";

export const PSRFEPE = defineSentence({
  type: "PSRFEPE",
  title: "SiRF: estimated error",
  sample: "$PSRFEPE,101500.000,A,0.9,3.12,4.20,0.2,12.5*24",
  minFields: 7,
  read: (fields) => ({
    time: fields.time("time"),
    status: fields.choice("status", STATUS),
    hdop: fields.number("HDOP", DOP),
    horizontalErrorMeters: fields.number("horizontal error", LENGTH),
    verticalErrorMeters: fields.number("vertical error", LENGTH),
    speedErrorMps: fields.number("speed error", MPS),
    courseErrorDeg: fields.number("course error", ANGLE_ERROR),
  }),
  isVoid: ({ status }) => status === "void",
});
