import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { observeFixData, validityBySatellites } from "../observations.js";
import { COUNT, DOP, GEOID_SEPARATION, METERS, SECONDS } from "../quantities.js";

const GGA_QUALITY = choices({
  0: "none",
  1: "gps",
  2: "dgps",
  3: "pps",
  4: "rtk-fixed",
  5: "rtk-float",
  6: "estimated",
  7: "manual",
  8: "simulated",
  // NovAtel's code for an SBAS fix.
  9: "dgps",
});

export const GGA = defineSentence({
  type: "GGA",
  title: "Fix data",
  sample: "$GNGGA,101500.10,5925.12345678,N,02444.56789012,E,4,27,0.9,31.417,M,18.2,M,1.2,0417*68",
  minFields: 12,
  read: (fields) => ({
    time: fields.time("time"),
    lat: fields.latitude(),
    lon: fields.longitude(),
    quality: fields.choice("fix quality", GGA_QUALITY),
    satellitesUsed: fields.integer("satellites used", COUNT),
    hdop: fields.number("HDOP", DOP),
    altitudeMeters: fields.measured("altitude above sea level", METERS, "M"),
    geoidMeters: fields.measured("geoid separation", GEOID_SEPARATION, "M"),
    dgpsAgeSeconds: fields.number("age of corrections", SECONDS),
    dgpsStation: fields.text("reference station"),
  }),
  isVoid: ({ quality }) => quality === "none",
  topics: ["fix"],
  observe(data, sentence) {
    const { quality } = data;
    if (quality === "none") return observeFixData(data, false, null);
    const isValid = quality !== null || validityBySatellites(data.satellitesUsed, "fix quality", sentence);
    return observeFixData(data, isValid, quality);
  },
});
