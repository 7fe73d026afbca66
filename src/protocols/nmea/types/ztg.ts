import { defineSentence } from "../definition.js";
import { readHhmmssDuration } from "./times.js";

export const ZTG = defineSentence({
  type: "ZTG",
  title: "Time to the destination waypoint",
  sample: "$GPZTG,145832.12,042359.17,DEST*71",
  minFields: 2,
  kinds: { remainingSeconds: "number" },
  read: (fields) => ({
    time: fields.time("time"),
    remainingSeconds: readHhmmssDuration(fields, "time to go"),
    destination: fields.text("destination waypoint"),
  }),
});
