import { defineSentence } from "../definition.js";
import { COUNT, LENGTH, quantity } from "../quantities.js";
import { readOptionalTime } from "./times.js";

const DAY = quantity("", 0, 31);
const MONTH = quantity("", 0, 12);

export const VSD = defineSentence({
  type: "VSD",
  title: "Voyage data for an AIS transponder",
  sample: "$RAVSD,70,4.5,6,NORTH QUAY,220500,01,02,8,0*1D",
  minFields: 8,
  read: (fields) => ({
    // As in AIS, zero and @ stand for "not available".
    shipType: fields.integer("type of ship and cargo", COUNT) || null,
    draughtMeters: fields.number("draught", LENGTH) || null,
    persons: fields.integer("persons on board", COUNT) || null,
    destination: fields.text("destination")?.replace(/ *(@.*)?$/, "") || null,
    etaTime: readOptionalTime(fields, "time of arrival"),
    etaDay: fields.integer("day of arrival", DAY) || null,
    etaMonth: fields.integer("month of arrival", MONTH) || null,
    navigationStatus: fields.integer("navigation status", COUNT),
    regionalFlags: fields.integer("regional flags", COUNT),
  }),
});
