import { STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { DEGREES } from "../quantities.js";

export const RSA = defineSentence({
  type: "RSA",
  title: "Rudder angle",
  sample: "$IIRSA,10.5,A,,V*4D",
  // A single rudder goes in the starboard fields.
  minFields: 2,
  read: (fields) => ({
    // Negative turns the bow to port.
    starboardAngleDeg: fields.number("starboard or single rudder angle", DEGREES),
    starboardStatus: fields.choice("starboard status", STATUS),
    portAngleDeg: fields.number("port rudder angle", DEGREES),
    portStatus: fields.choice("port status", STATUS),
  }),
  isVoid: ({ starboardStatus, portStatus }) => starboardStatus === "void" && portStatus !== "valid",
  readings: ({ starboardAngleDeg, starboardStatus, portAngleDeg, portStatus }) => ({
    rudderAngleDeg: starboardStatus === "void" ? null : starboardAngleDeg,
    // With a single rudder, some fill the port angle with 0 and give it no status.
    portRudderAngleDeg: portStatus === "valid" ? portAngleDeg : null,
  }),
});
