import { defineSentence } from "../definition.js";
import { KILOMETERS, NAUTICAL_MILES } from "../quantities.js";

export const WNC = defineSentence({
  type: "WNC",
  title: "Distance from one waypoint to the next",
  sample: "$GPWNC,200.00,N,370.40,K,DEST,ORIGIN*58",
  minFields: 4,
  read: (fields) => ({
    distanceNauticalMiles: fields.measured("distance in nautical miles", NAUTICAL_MILES, "N"),
    distanceKm: fields.measured("distance in kilometers", KILOMETERS, "K"),
    destination: fields.text("destination waypoint"),
    origin: fields.text("origin waypoint"),
  }),
});
