import { defineSentence } from "../definition.js";
import { BWC } from "./bwc.js";

export const BEC = defineSentence({
  ...BWC,
  type: "BEC",
  title: "Bearing and distance to a waypoint, dead reckoning",
  sample: "$GPBEC,220516,5130.02,N,00046.34,W,213.8,T,218.0,M,0004.6,N,EGLM*33",
  minFields: 11,
});
