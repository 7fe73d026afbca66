import { createPosition, POSITION_RANKS } from "../../../model/observation.js";
import { MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { EAST_WEST, NAVIGATION_STATUS, POSITION_MODE, STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { qualityOfMode, validityByMode, validityOf } from "../observations.js";
import { BEARING, KNOTS, VARIATION } from "../quantities.js";

export const RMC = defineSentence({
  type: "RMC",
  title: "Recommended minimum: position, velocity and date",
  sample: "$GPRMC,053740.000,A,2503.6319,N,12136.0099,E,2.69,79.65,100106,,,A*53",
  minFields: 9,
  read: (fields) => ({
    time: fields.time("time"),
    status: fields.choice("status", STATUS),
    lat: fields.latitude(),
    lon: fields.longitude(),
    speedKnots: fields.number("speed over ground", KNOTS),
    courseDeg: fields.number("true course", BEARING),
    date: fields.date("date"),
    variationDeg: fields.signed("magnetic variation", VARIATION, EAST_WEST),
    mode: fields.choice("mode", POSITION_MODE),
    navigationStatus: fields.choice("navigational status", NAVIGATION_STATUS),
  }),
  isVoid: ({ status, mode }) => status === "void" || (mode === "invalid" && status !== "valid"),
  topics: ["fix"],
  observe({ time, lat, lon, status, mode, date, speedKnots, courseDeg }, sentence) {
    const isValid = validityOf(status, mode) ?? validityByMode(mode, sentence);
    const position = createPosition(time, lat, lon, isValid, POSITION_RANKS.withVelocity);
    position.day = date?.day ?? null;
    position.isVoidByModeAlone = status === "valid" && mode === "invalid";
    position.quality = qualityOfMode(mode);
    position.speedMps = scaled(speedKnots, MPS_PER_KNOT);
    position.courseDeg = courseDeg;
    return [position];
  },
});
