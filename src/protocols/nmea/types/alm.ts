import { defineSentence } from "../definition.js";
import { COUNT } from "../quantities.js";

export const ALM = defineSentence({
  type: "ALM",
  title: "GPS almanac of one satellite",
  sample: "$GPALM,1,1,15,1159,00,441d,4e,16be,fd5e,a10c9f,4a2da4,686e81,58cbe1,0a4,001*77",
  minFields: 3,
  read: (fields) => ({
    parts: fields.integer("sentences in the set", COUNT),
    part: fields.integer("number in the set", COUNT),
    satelliteId: fields.integer("satellite", COUNT),
    gpsWeek: fields.integer("GPS week", COUNT),
    // The rest are the bits of the navigation message, unscaled.
    health: fields.hex("health"),
    eccentricity: fields.hex("eccentricity"),
    referenceTime: fields.hex("reference time"),
    inclination: fields.hex("inclination"),
    rightAscensionRate: fields.hex("rate of right ascension"),
    rootSemiMajorAxis: fields.hex("root of the semi-major axis"),
    argumentOfPerigee: fields.hex("argument of perigee"),
    ascendingNode: fields.hex("longitude of the ascending node"),
    meanAnomaly: fields.hex("mean anomaly"),
    clockBias: fields.hex("clock parameter af0"),
    clockDrift: fields.hex("clock parameter af1"),
  }),
});
