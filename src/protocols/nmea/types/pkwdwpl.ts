import { STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING, KNOTS, METERS } from "../quantities.js";

export const PKWDWPL = defineSentence({
  type: "PKWDWPL",
  title: "Kenwood: position of an APRS station",
  sample: "$PKWDWPL,150803,A,4237.14,N,07120.83,W,173.8,231.8,190316,1120,TEST-9,/j*60",
  minFields: 6,
  read: (fields) => ({
    time: fields.time("time"),
    // The radios write V beside good positions too.
    status: fields.choice("status", STATUS),
    stationLat: fields.latitude("station latitude"),
    stationLon: fields.longitude("station longitude"),
    speedKnots: fields.number("speed over ground", KNOTS),
    courseDeg: fields.number("true course", BEARING),
    date: fields.date("date"),
    altitudeMeters: fields.number("altitude", METERS),
    name: fields.text("station name"),
    symbol: fields.text("APRS table and symbol"),
  }),
});
