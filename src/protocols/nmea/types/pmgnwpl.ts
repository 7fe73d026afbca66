import { defineSentence } from "../definition.js";
import { readAltitude } from "./pmgntrk.js";

export const PMGNWPL = defineSentence({
  type: "PMGNWPL",
  title: "Magellan: waypoint",
  sample: "$PMGNWPL,3549.499,N,08650.827,W,0000257,M,HOME,FRONT GATE,c*34",
  minFields: 7,
  read: (fields) => ({
    lat: fields.latitude(),
    lon: fields.longitude(),
    altitudeMeters: readAltitude(fields),
    name: fields.text("waypoint name"),
    comment: fields.text("comment"),
    icon: fields.text("icon"),
  }),
});
