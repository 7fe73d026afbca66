import { wrappedDegrees } from "../../../model/readings.js";
import { EAST_WEST } from "../choices.js";
import { defineSentence } from "../definition.js";
import { BEARING, VARIATION } from "../quantities.js";

export const HDG = defineSentence({
  type: "HDG",
  title: "Compass heading, deviation and variation",
  sample: "$HCHDG,101.1,,,7.1,W*3C",
  minFields: 5,
  read: (fields) => ({
    // As the sensor reads it. Adding the deviation and the variation gives the true heading.
    magneticHeadingDeg: fields.number("magnetic sensor heading", BEARING),
    deviationDeg: fields.signed("magnetic deviation", VARIATION, EAST_WEST),
    variationDeg: fields.signed("magnetic variation", VARIATION, EAST_WEST),
  }),
  readings({ magneticHeadingDeg, deviationDeg, variationDeg }) {
    if (magneticHeadingDeg === null) return null;
    const magneticDeg = wrappedDegrees(magneticHeadingDeg + (deviationDeg ?? 0));
    // Without the variation, the true heading is unknown.
    const headingDeg = variationDeg === null ? null : wrappedDegrees(magneticDeg + variationDeg);
    return { headingDeg, magneticHeadingDeg: magneticDeg };
  },
});
