import { defineSentence } from "../definition.js";
import { BEARING } from "../quantities.js";

export const BOD = defineSentence({
  type: "BOD",
  title: "Bearing from origin to destination",
  sample: "$GPBOD,097.0,T,103.2,M,POINTB,POINTA*4A",
  // With no route active there is no origin.
  minFields: 5,
  read: (fields) => ({
    bearingDeg: fields.measured("true bearing", BEARING, "T"),
    magneticBearingDeg: fields.measured("magnetic bearing", BEARING, "M"),
    destination: fields.text("destination waypoint"),
    origin: fields.text("origin waypoint"),
  }),
});

export const BWW = defineSentence({
  ...BOD,
  type: "BWW",
  title: "Bearing from one waypoint to the next",
  sample: "$GPBWW,097.0,T,103.2,M,POINTB,POINTA*41",
  minFields: 4,
});
