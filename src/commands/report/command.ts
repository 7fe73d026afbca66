import { defineCommand } from "../../cli/command.js";
import { EXIT } from "../../cli/exit.js";
import { chooseFilters, FILTER_OPTIONS } from "../../cli/filter-options.js";
import { readAssets } from "../../cli/html/assets.js";
import { TILE_OPTIONS } from "../../cli/html/tile-options.js";
import { policyOf } from "../../cli/policy.js";
import { REFERENCE_OPTION, UNITS_OPTION } from "../../cli/stats-options.js";
import { NmeaError } from "../../errors.js";
import { noFixCause } from "../../pipeline/notices.js";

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
  async run(session, options) {
    const { reference, units, output, tiles, tilesCredit } = options;
    const filters = await chooseFilters(session, options);
    const source = await session.source();
    if (output === undefined && session.isTerminal) {
      throw new NmeaError(
        "the report is an HTML page, too long for a terminal; name a file for it with -o report.html",
      );
    }
    const assets = readAssets();
    const { startAnalysis, holdsData } = await import("./analysis.js");
    const { reportPage } = await import("./document.js");
    const { lacksFix } = await import("../../cli/stats-wording.js");
    const { Units } = await import("../../cli/units.js");
    const policy = await policyOf({}, session.registry.rules, session.results);
    const analysis = startAnalysis(session.settings, policy, reference, filters);
    const summary = await session.read(source, analysis.listener);
    if (summary === null) return EXIT.error;
    session.warnAbout(summary);
    const results = analysis.finish(summary);
    for (const notice of results.filterNotices) session.warn(`${summary.name}: ${notice}`);
    if (summary.fixes > 0 && results.summary.fixes === 0) {
      session.warn(`${summary.name}: no fix is left; loosen the filters`);
      return EXIT.checkFailed;
    }
    if (lacksFix(results.stats)) session.warn(`${summary.name}: ${noFixCause(summary)}`);
    if (!holdsData(results)) return EXIT.checkFailed;
    session.print(reportPage(results, session.settings, new Units(units), assets, { tiles, tilesCredit }));
    return EXIT.ok;
  },
});
