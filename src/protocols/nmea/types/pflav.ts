import { defineSentence } from "../definition.js";
import { readQuery } from "./flarm.js";

export const PFLAV = defineSentence({
  type: "PFLAV",
  title: "FLARM: versions",
  sample: "$PFLAV,A,2.00,5.00,alps20110221_*59",
  minFields: 1,
  read: (fields) => ({
    query: readQuery(fields),
    hardwareVersion: fields.text("hardware version"),
    softwareVersion: fields.text("software version"),
    obstacleVersion: fields.text("obstacle database"),
  }),
});
