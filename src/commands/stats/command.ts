import { defineCommand } from "../../cli/command.js";
import { FILTER_OPTIONS } from "../../cli/filter-options.js";
import { choice } from "../../cli/options.js";
import { REFERENCE_OPTION, UNITS_OPTION } from "../../cli/stats-options.js";

export const stats = defineCommand({
  name: "stats",
  summary: "Sum up a log: span, fix, trips, accuracy, satellites, sentences",
  description:
    "Show what is in a log and how good the fix was. A standing receiver also gets its scatter, or its accuracy if you give --reference. Several inputs also get a total, and a table to compare them by. GPX, KML, CSV and RTKLIB solutions are read too.",
  takes: "logs",
  options: {
    format: choice("format", "text by default; JSON and CSV are always in SI units", ["text", "json", "csv"]),
    units: UNITS_OPTION,
    reference: REFERENCE_OPTION,
    ...FILTER_OPTIONS,
  },
  examples: [
    ["nmea stats drive.nmea", "how good was the fix?"],
    ["nmea stats --units nautical logs/", "each log in a folder, and a total"],
    ["nmea stats --since 13:00 --until 17:00 boat.nmea", "one afternoon"],
    ["nmea stats --format csv logs/ -o season.csv", "a row for each log"],
    ["nmea stats --reference 59.41872,24.74280,31.4 roof.nmea", "accuracy against a surveyed point"],
    ["nmea stats /dev/ttyUSB0 --baud 9600 --duration 10m", "ten minutes from a receiver"],
    ["nmea stats --format json drive.nmea | jq '.files[0].hdop.p95'", "one figure for a script"],
  ],
  run: async (session, options) => (await import("./run.js")).runStats(session, options),
});
