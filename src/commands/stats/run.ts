import type { FilterOptions } from "../../analysis/filters/options.js";
import { Summarizer } from "../../analysis/stats/summarizer.js";
import { totalOf } from "../../analysis/stats/total.js";
import type { Reference, Stats } from "../../analysis/stats/types.js";
import { EXIT, type ExitCode } from "../../cli/exit.js";
import { chooseFilters } from "../../cli/filter-options.js";
import { resultsOf } from "../../cli/jobs/results.js";
import type { Session } from "../../cli/session.js";
import { FAR_REFERENCE_METERS } from "../../cli/stats-options.js";
import { type UnitSystem, Units } from "../../cli/units.js";
import { noFixCause } from "../../pipeline/notices.js";
import { safeJson } from "../../text/escape.js";
import { statsText, totalText } from "./text.js";

interface StatsValues extends FilterOptions {
  readonly format?: "text" | "json" | "csv";
  readonly units?: UnitSystem;
  readonly reference?: Reference;
}

function warnAboutReference(session: Session, { file, receiver, accuracy }: Stats, units: Units): void {
  if (accuracy?.about !== "reference" || accuracy.cep50Meters < FAR_REFERENCE_METERS) return;
  session.warn(
    `${file}: most fixes${receiver === undefined ? "" : ` of ${receiver}`} are over ${units.distance(FAR_REFERENCE_METERS)} from --reference; check that the receiver stood there, and that it reads LAT,LON with south and west negative`,
  );
}

export async function runStats(session: Session, options: StatsValues): Promise<ExitCode> {
  const { format = "text", units, reference } = options;
  const filters = await chooseFilters(session, options);
  const style = { units: new Units(units), colors: session.colors };
  const logs: Stats[][] = [];
  let code: ExitCode = EXIT.ok;
  let printed = 0;
  const csv = format === "csv" ? await (await import("./csv.js")).csvTable(session.out) : null;
  const summarized = resultsOf(session, async (source) => {
    const summarizer = new Summarizer(session.settings, session.registry.rules, filters, {
      reference,
      ignoresSeries: format !== "text",
    });
    const summary = await session.read(source, summarizer.listener);
    if (summary === null) return null;
    const tracks = summarizer.finish(summary);
    const entries = tracks.map(({ stats }) => stats);
    if (summary.sentences + summary.fixes === 0) {
      if (summary.failure === null) session.warn(`${summary.name}: ${noFixCause(summary)}`);
      return { entries, isEmpty: true, text: null };
    }
    session.warnAbout(summary);
    for (const notice of summarizer.filter.notices()) session.warn(`${summary.name}: ${notice}`);
    if (entries.every(({ fixes, sentences }) => (summary.fixes > 0 ? fixes : sentences) === 0)) {
      session.warn(`${summary.name}: nothing is left to sum up; loosen the filters`);
      return { entries, isEmpty: true, text: null };
    }
    for (const stats of entries) warnAboutReference(session, stats, style.units);
    return { entries, isEmpty: false, text: format === "text" ? statsText(tracks, style) : null };
  });
  for await (const result of summarized) {
    if (result === null) continue;
    if (logs.push(result.entries) === 1) csv?.start();
    for (const stats of result.entries) csv?.row(stats, stats.file);
    if (result.isEmpty) code = EXIT.checkFailed;
    if (result.text !== null) session.print(`${printed++ > 0 ? "\n" : ""}${result.text}`);
    session.flush();
  }
  const files = logs.flat();
  const total = logs.length > 1 ? totalOf(logs) : undefined;
  if (format === "json") session.print(`${safeJson({ files, total }, 2)}\n`);
  else if (total !== undefined && printed > 0) session.print(totalText(total, files, style));
  return code;
}
