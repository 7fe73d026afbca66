import { defineCommand } from "../../cli/command.js";
import { COMPARE_OPTIONS } from "./options.js";

export const compare = defineCommand({
  name: "compare",
  summary: "Measure how far a receiver is from a reference",
  description:
    "Compare each fix with where the reference was at that time. Gives the horizontal, vertical, cross-track and along-track error, and the lag of the input's clock. Several inputs stand side by side.",
  takes: "logs",
  isCheck: true,
  options: COMPARE_OPTIONS,
  examples: [
    ["nmea compare --against truth.nmea drive.nmea", "how far off was the receiver?"],
    ["nmea compare --against truth.nmea --shift auto phone.gpx", "the same, without its clock's lag"],
    ["nmea compare --against 59.41872,24.74280,31.4 roof.nmea", "against a surveyed point"],
    ["nmea compare --against truth.nmea old.nmea new.nmea -o compare.html", "two firmwares on one page"],
    ["nmea compare --against-receiver GP ship.nmea", "the log's other receivers against GP"],
    ["nmea compare --against truth.nmea --max-error 1.5 --min-coverage 95 drive.nmea", "a gate for CI"],
  ],
  run: async (session, options) => (await import("./run.js")).runComparison(session, options),
});
