import { defineCommand } from "../../cli/command.js";
import { FILTER_OPTIONS } from "../../cli/filter-options.js";
import { TILE_OPTIONS } from "../../cli/html/tile-options.js";
import { REFERENCE_OPTION, UNITS_OPTION } from "../../cli/stats-options.js";

export const report = defineCommand({
  name: "report",
  summary: "Write one HTML file with a map, charts and findings",
  description:
    "Write a page about a log, a track file or a table. It opens offline, and makes no request unless the reader switches the base map on.",
  takes: "input",
  options: {
    reference: REFERENCE_OPTION,
    units: { ...UNITS_OPTION, help: UNITS_OPTION.help.replace("text", "page") },
    ...FILTER_OPTIONS,
    ...TILE_OPTIONS,
  },
  examples: [
    ["nmea report drive.nmea -o drive.html", "then open drive.html in a browser"],
    ["nmea report --reference 59.4187,24.7428,31.4 roof.nmea -o roof.html", "the accuracy of a standing receiver"],
    ["nmea report --hide 59.4187,24.7428,500m sail.nmea -o sail.html", "a page that does not show the mooring"],
    ["nmea report /dev/ttyUSB0 --baud 9600 --duration 10m -o live.html", "ten minutes of a receiver"],
  ],
  run: async (session, options) => (await import("./run.js")).runReport(session, options),
});
