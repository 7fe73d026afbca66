import { MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { SIGNED_KNOTS } from "../quantities.js";

export const VBW = defineSentence({
  type: "VBW",
  title: "Speed through the water and over ground, along and across the vessel",
  sample: "$VDVBW,7.1,0.1,A,7.4,-0.3,A,,V,,V*7B",
  minFields: 6,
  read: (fields) => ({
    waterAheadKnots: fields.number("water speed ahead", SIGNED_KNOTS),
    waterStarboardKnots: fields.number("water speed to starboard", SIGNED_KNOTS),
    waterStatus: fields.choice("water speed status", STATUS),
    groundAheadKnots: fields.number("ground speed ahead", SIGNED_KNOTS),
    groundStarboardKnots: fields.number("ground speed to starboard", SIGNED_KNOTS),
    groundStatus: fields.choice("ground speed status", STATUS),
    sternWaterStarboardKnots: fields.number("stern water speed to starboard", SIGNED_KNOTS),
    sternWaterStatus: fields.choice("stern water speed status", STATUS),
    sternGroundStarboardKnots: fields.number("stern ground speed to starboard", SIGNED_KNOTS),
    sternGroundStatus: fields.choice("stern ground speed status", STATUS),
  }),
  isVoid: ({ waterStatus, groundStatus }) => waterStatus === "void" && groundStatus === "void",
  readings: ({ waterStatus, waterAheadKnots }) =>
    waterStatus === "void" ? null : { waterSpeedMps: scaled(waterAheadKnots, MPS_PER_KNOT) },
});
