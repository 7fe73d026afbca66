import { defineSentence } from "../definition.js";
import { readHhmmssDuration } from "./times.js";

export const ZFO = defineSentence({
  type: "ZFO",
  title: "Time since the origin waypoint",
  sample: "$GPZFO,145832.12,042359.17,ORIGIN*79",
  minFields: 2,
  kinds: { elapsedSeconds: "number" },
  read: (fields) => ({
    time: fields.time("time"),
    elapsedSeconds: readHhmmssDuration(fields, "time elapsed"),
    origin: fields.text("origin waypoint"),
  }),
});
