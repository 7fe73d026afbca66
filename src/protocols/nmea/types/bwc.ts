import { INSTRUMENT_MODE } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING, NAUTICAL_MILES } from "../quantities.js";

export const BWC = defineSentence({
  type: "BWC",
  title: "Bearing and distance to a waypoint, great circle",
  sample: "$GPBWC,220516,5130.02,N,00046.34,W,213.8,T,218.0,M,0004.6,N,EGLM*21",
  minFields: 12,
  read: (fields) => ({
    time: fields.time("time"),
    destinationLat: fields.latitude("destination latitude"),
    destinationLon: fields.longitude("destination longitude"),
    bearingDeg: fields.measured("true bearing", BEARING, "T"),
    magneticBearingDeg: fields.measured("magnetic bearing", BEARING, "M"),
    distanceNauticalMiles: fields.measured("distance", NAUTICAL_MILES, "N"),
    destination: fields.text("destination waypoint"),
    mode: fields.choice("mode", INSTRUMENT_MODE),
  }),
  isVoid: ({ mode }) => mode === "invalid",
});

export const BWR = defineSentence({
  ...BWC,
  type: "BWR",
  title: "Bearing and distance to a waypoint, rhumb line",
  sample: "$GPBWR,220516,5130.02,N,00046.34,W,213.8,T,218.0,M,0004.6,N,EGLM,D*58",
});

export const BEC = defineSentence({
  ...BWC,
  type: "BEC",
  title: "Bearing and distance to a waypoint, dead reckoning",
  sample: "$GPBEC,220516,5130.02,N,00046.34,W,213.8,T,218.0,M,0004.6,N,EGLM*33",
  minFields: 11,
});
