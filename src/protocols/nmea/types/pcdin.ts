import { defineSentence } from "../definition.js";

export const PCDIN = defineSentence({
  type: "PCDIN",
  title: "SeaSmart: an NMEA 2000 message (its data stays encoded)",
  sample: "$PCDIN,01F112,000C72EA,09,28C36A0000B40AFD*56",
  minFields: 1,
  read: (fields) => ({
    pgn: fields.hex("parameter group number"),
    // Gateways differ in its base and its unit.
    timestamp: fields.text("time stamp"),
    source: fields.hex("source address"),
    data: fields.text("data, in hexadecimal"),
  }),
});
