import { ARRIVAL } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING } from "../quantities.js";
import { NORTH } from "./apb.js";
import { readCrossTrack } from "./xte.js";

export const APA = defineSentence({
  type: "APA",
  title: "Autopilot steering data, older form",
  sample: "$GPAPA,A,A,0.10,R,N,V,V,011,M,DEST*3F",
  minFields: 8,
  read: (fields) => ({
    ...readCrossTrack(fields),
    arrivalCircle: fields.choice("arrival circle", ARRIVAL),
    perpendicular: fields.choice("perpendicular at the waypoint", ARRIVAL),
    legBearingDeg: fields.number("bearing from origin to destination", BEARING),
    legBearingReference: fields.choice("reference of the bearing from origin", NORTH),
    destination: fields.text("destination waypoint"),
  }),
  isVoid: ({ status }) => status === "void",
});
