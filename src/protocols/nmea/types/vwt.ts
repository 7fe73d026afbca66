import { defineSentence } from "../definition.js";
import { observeInstruments } from "../observations.js";
import { VWR, windSpeedOf } from "./vwr.js";

export const VWT = defineSentence({
  type: "VWT",
  title: "True wind speed and angle",
  sample: "$IIVWT,030.0,R,10.1,N,05.2,M,018.7,K*45",
  minFields: 3,
  read: VWR.read,
  topics: ["instruments"],
  observe: (data) => observeInstruments({ trueWindAngleDeg: data.angleDeg, trueWindSpeedMps: windSpeedOf(data) }),
});
