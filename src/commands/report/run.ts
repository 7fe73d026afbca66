import type { FilterOptions } from "../../analysis/filters/options.js";
import type { Reference } from "../../analysis/stats/types.js";
import { EXIT, type ExitCode } from "../../cli/exit.js";
import { chooseFilters } from "../../cli/filter-options.js";
import { readAssets } from "../../cli/html/shell.js";
import type { TileValues } from "../../cli/html/tile-options.js";
import { policyOf } from "../../cli/policy.js";
import type { Session } from "../../cli/session.js";
import { lacksFix } from "../../cli/stats-wording.js";
import { type UnitSystem, Units } from "../../cli/units.js";
import { NmeaError } from "../../errors.js";
import { noFixCause } from "../../pipeline/notices.js";
import { startAnalysis } from "./analysis.js";
import { reportPage } from "./document.js";

type ReportValues = FilterOptions & TileValues & { reference?: Reference; units?: UnitSystem; output?: string };

export async function runReport(session: Session, options: ReportValues): Promise<ExitCode> {
  const filters = await chooseFilters(session, options);
  const source = await session.source();
  if (options.output === undefined && session.isTerminal) {
    throw new NmeaError("the report is an HTML page, too long for a terminal; name a file for it with -o report.html");
  }
  const assets = readAssets();
  const policy = await policyOf({}, session.registry.rules, session.results);
  const analysis = startAnalysis(session.settings, policy, options.reference, filters);
  const whole = await session.read(source, analysis.listener);
  if (whole === null) return EXIT.error;
  session.warnAbout(whole);
  const report = { ...analysis.finish(whole), units: new Units(options.units) };
  const { summary: kept, places } = report;
  for (const notice of report.filterNotices) session.warn(`${whole.name}: ${notice}`);
  if (whole.fixes > 0 && kept.fixes === 0) {
    session.warn(`${whole.name}: no fix is left; loosen the filters`);
    return EXIT.checkFailed;
  }
  if (lacksFix(report.stats)) session.warn(`${whole.name}: ${noFixCause(whole)}`);
  if (kept.sentences + kept.fixes + places.waypoints.length + places.routes.length === 0) return EXIT.checkFailed;
  session.print(reportPage(report, assets, options));
  return EXIT.ok;
}
