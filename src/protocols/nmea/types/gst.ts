import { defineSentence } from "../definition.js";
import { observeErrors } from "../observations.js";
import { LENGTH, quantity } from "../quantities.js";

const ORIENTATION = quantity("°", -180, 360);

export const GST = defineSentence({
  type: "GST",
  title: "Position error statistics",
  sample: "$GPGST,101500.00,1.8,2.1,1.3,35.0,1.9,1.6,3.2*62",
  minFields: 8,
  read: (fields) => ({
    time: fields.time("time"),
    rangeRmsMeters: fields.number("RMS of the range errors", LENGTH),
    semiMajorMeters: fields.number("error ellipse, semi-major axis", LENGTH),
    semiMinorMeters: fields.number("error ellipse, semi-minor axis", LENGTH),
    orientationDeg: fields.number("error ellipse, orientation", ORIENTATION),
    latErrorMeters: fields.number("latitude error, 1 sigma", LENGTH),
    lonErrorMeters: fields.number("longitude error, 1 sigma", LENGTH),
    altitudeErrorMeters: fields.number("altitude error, 1 sigma", LENGTH),
  }),
  // Its time says which epoch it belongs to, and that it may open one.
  topics: ["fix"],
  observe({ time, latErrorMeters: north, lonErrorMeters: east, altitudeErrorMeters }) {
    const errors = observeErrors(north === null || east === null ? null : Math.hypot(north, east), altitudeErrorMeters);
    return time === null ? errors : [{ kind: "instant", time }, ...errors];
  },
});
