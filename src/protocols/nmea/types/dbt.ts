import { METERS_PER_FOOT, scaled } from "../../../model/units.js";
import { defineSentence } from "../definition.js";
import { FEET, METERS, quantity } from "../quantities.js";

// No lower limit: a sounder that subtracts the keel's depth reads below zero when aground.
const FATHOMS = quantity("fathoms");
const FEET_PER_FATHOM = 6;

function metersOf(data: Record<"depthMeters" | "depthFeet" | "depthFathoms", number | null>): number | null {
  return data.depthMeters ?? scaled(data.depthFeet ?? scaled(data.depthFathoms, FEET_PER_FATHOM), METERS_PER_FOOT);
}

export const DBT = defineSentence({
  type: "DBT",
  title: "Depth below the transducer",
  sample: "$SDDBT,41.3,f,12.6,M,6.9,F*0A",
  minFields: 6,
  read: (fields) => ({
    depthFeet: fields.measured("depth in feet", FEET, "f"),
    depthMeters: fields.measured("depth in meters", METERS, "M"),
    depthFathoms: fields.measured("depth in fathoms", FATHOMS, "F"),
  }),
  topics: ["water"],
  readings: (data) => ({ depthMeters: metersOf(data) }),
});

export const DBS = defineSentence({
  ...DBT,
  type: "DBS",
  title: "Depth below the surface",
  sample: "$SDDBS,43.0,f,13.1,M,7.2,F*00",
  readings: (data) => ({ depthBelowSurfaceMeters: metersOf(data) }),
});

export const DBK = defineSentence({
  ...DBT,
  type: "DBK",
  title: "Depth below the keel",
  sample: "$SDDBK,36.7,f,11.2,M,6.1,F*1E",
  readings: (data) => ({ depthBelowKeelMeters: metersOf(data) }),
});
