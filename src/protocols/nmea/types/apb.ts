import { ARRIVAL, choices, INSTRUMENT_MODE } from "../choices.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { BEARING } from "../quantities.js";
import { readCrossTrack } from "./xte.js";

const NORTH = choices({ T: "true", M: "magnetic" });

/** The fields that APB took over from APA. */
function readLeg(fields: Fields) {
  return {
    ...readCrossTrack(fields),
    arrivalCircle: fields.choice("arrival circle", ARRIVAL),
    perpendicular: fields.choice("perpendicular at the waypoint", ARRIVAL),
    legBearingDeg: fields.number("bearing from origin to destination", BEARING),
    legBearingReference: fields.choice("reference of the bearing from origin", NORTH),
    destination: fields.text("destination waypoint"),
  };
}

export const APB = defineSentence({
  type: "APB",
  title: "Autopilot steering data",
  sample: "$GPAPB,A,A,0.10,R,N,V,V,011,M,DEST,011,M,011,M*3C",
  minFields: 14,
  read: (fields) => ({
    ...readLeg(fields),
    bearingDeg: fields.number("bearing to destination", BEARING),
    bearingReference: fields.choice("reference of the bearing to destination", NORTH),
    headingToSteerDeg: fields.number("heading to steer", BEARING),
    headingReference: fields.choice("reference of the heading", NORTH),
    mode: fields.choice("mode", INSTRUMENT_MODE),
  }),
  isVoid: ({ status, mode }) => status === "void" || mode === "invalid",
});

export const APA = defineSentence({
  type: "APA",
  title: "Autopilot steering data, older form",
  sample: "$GPAPA,A,A,0.10,R,N,V,V,011,M,DEST*3F",
  minFields: 8,
  read: readLeg,
  isVoid: ({ status }) => status === "void",
});
