import { defineSentence } from "../definition.js";
import { BOD } from "./bod.js";

export const BWW = defineSentence({
  type: "BWW",
  title: "Bearing from one waypoint to the next",
  sample: "$GPBWW,097.0,T,103.2,M,POINTB,POINTA*41",
  minFields: 4,
  read: BOD.read,
});
