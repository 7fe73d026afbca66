import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { type TransducerReading, transducerReadings } from "../transducers.js";

function readReadings(fields: Fields): TransducerReading[] {
  const readings: TransducerReading[] = [];
  for (let index = 0; index < fields.count; index += 4) {
    const kind = fields.text("transducer type");
    const value = fields.number("measurement");
    const unit = fields.text("unit");
    const name = fields.text("transducer name");
    if (kind !== null || value !== null || name !== null) readings.push({ kind, value, unit, name });
  }
  return readings;
}

export const XDR = defineSentence({
  type: "XDR",
  title: "Transducer measurements",
  sample: "$IIXDR,C,18.4,C,AIR,P,1.013,B,BARO*26",
  // The last name may be left off.
  minFields: 3,
  read: (fields) => ({ readings: readReadings(fields) }),
  topics: ["water"],
  readings: ({ readings }) => transducerReadings(readings),
});
