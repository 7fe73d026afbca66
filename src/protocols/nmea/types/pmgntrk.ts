import { METERS_PER_FOOT, scaled } from "../../../model/units.js";
import { STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { FEET, METERS } from "../quantities.js";

/** In meters, whichever unit the receiver is set to. */
export function readAltitude(fields: Fields): number | null {
  if (fields.peek(1).toUpperCase() !== "F") return fields.measured("altitude", METERS, "M");
  return scaled(fields.measured("altitude", FEET, "F"), METERS_PER_FOOT);
}

export const PMGNTRK = defineSentence({
  type: "PMGNTRK",
  title: "Magellan: point of a stored track",
  sample: "$PMGNTRK,4914.967,N,00651.208,E,00199,M,152224.50,A,RIVER PATH,210307*0E",
  minFields: 8,
  read: (fields) => ({
    lat: fields.latitude(),
    lon: fields.longitude(),
    altitudeMeters: readAltitude(fields),
    time: fields.time("time"),
    status: fields.choice("status", STATUS),
    name: fields.text("track name"),
    date: fields.date("date"),
  }),
  isVoid: ({ status }) => status === "void",
});
