import { createPosition, POSITION_RANKS } from "../../../model/observation.js";
import { POSITION_MODE, STATUS } from "../choices.js";
import { defineSentence } from "../definition.js";
import { qualityOfMode, validityByMode, validityOf } from "../observations.js";

export const GLL = defineSentence({
  type: "GLL",
  title: "Position",
  sample: "$GNGLL,5925.1234,N,02444.5678,E,101500.00,A,A*77",
  // Before NMEA 2.0 it held the position alone.
  minFields: 4,
  read: (fields) => ({
    lat: fields.latitude(),
    lon: fields.longitude(),
    time: fields.time("time"),
    status: fields.choice("status", STATUS),
    mode: fields.choice("mode", POSITION_MODE),
  }),
  isVoid: ({ status, mode }) => status === "void" || (mode === "invalid" && status !== "valid"),
  topics: ["fix"],
  observe({ time, lat, lon, status, mode }, sentence) {
    // The oldest GLL has no status, and sends a position only when it has one.
    const isBare = status === null && lat !== null && !sentence.isDamaged && sentence.unreadable("status") === null;
    const isValid = validityOf(status, mode) ?? (isBare || validityByMode(mode, sentence));
    const position = createPosition(time, lat, lon, isValid, POSITION_RANKS.bare);
    position.isVoidByModeAlone = status === "valid" && mode === "invalid";
    position.quality = qualityOfMode(mode);
    return [position];
  },
});
