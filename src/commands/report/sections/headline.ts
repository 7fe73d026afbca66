// The top of the page: the verdict, what the reader must know about the input, and the main figures.
import { basename } from "node:path";
import type { Stats } from "../../../analysis/stats/types.js";
import { type Figure, figures, html, linkTo, type Markup, notice, pageHeader } from "../../../cli/html/markup.js";
import {
  contentOf,
  errorDecimals,
  holdsOnePosition,
  howOften,
  lacksFix,
  NO_SCATTER_CAUSE,
  spelledProblems,
  spelledSpan,
  spelledTrackSource,
  travelMeters,
} from "../../../cli/stats-wording.js";
import { joined } from "../../../cli/style.js";
import { timingWarnings } from "../../../cli/timing-wording.js";
import { percent, roughDuration, type Units } from "../../../cli/units.js";
import { datingNotice, noFixCause, skippedNotice } from "../../../pipeline/notices.js";
import { printable } from "../../../text/escape.js";
import { capitalized, counted, grouped, spelledDuration, spelledRate } from "../../../text/words.js";
import type { Report } from "../analysis.js";
import { CHART_TITLES } from "./charts.js";

/** Without its folders, since a page gets passed on. */
export function titleOf({ file }: Stats): string {
  return basename(file);
}

function verdict({ checks, stats, summary }: Report): Markup {
  const { ok } = checks.validation;
  const problems = spelledProblems(stats);
  const tone = !ok ? "error" : problems !== "none" || lacksFix(stats) ? "warning" : "pass";
  const word = ok ? "Passed" : summary.failure === null ? "Failed" : "Cut off";
  const detail = joined([problems === "none" ? "no errors or warnings" : problems, lacksFix(stats) && "no fix"], "; ");
  return html`<a class="verdict ${tone}" href="#findings"><b>${word}</b> ${detail}</a>`;
}

function notices({ summary, stats, otherTracks, filterNotices, checks, settings }: Report): Markup[] {
  const warnings = [
    summary.failure && `the input was not read to its end: ${summary.failure.message}`,
    lacksFix(stats) && noFixCause(summary),
    // A reader's own notices may quote a row.
    ...(summary.notices && !checks.mayQuote ? [skippedNotice(summary)] : (summary.notices ?? [])),
    ...(stats.timing === null ? [] : timingWarnings(stats.timing)),
    datingNotice(summary, settings),
    summary.foreignDatum !== null && `positions are in the datum "${summary.foreignDatum}", but the map assumes WGS 84`,
  ].flatMap((text) => (text ? notice("warning", `${capitalized(text)}.`) : []));
  const whose = `The figures and charts are those of receiver ${printable(stats.receiver ?? "")}, which has the most fixes. The map also shows the others.`;
  const notes = [...filterNotices.map((text) => `${capitalized(text)}.`), otherTracks.length > 0 && whose];
  return [...warnings, ...notes.flatMap((text) => (text ? notice("note", text) : []))];
}

function fixFigures(stats: Stats): Figure[] {
  const { durationSeconds, intervalSeconds, fixRatePercent, coveragePercent, fixes, epochs, outages } = stats;
  const { timeToFirstFixSeconds: wait, receiverTimeToFirstFixSeconds: stated } = stats;
  const own = stated !== null && `${roughDuration(stated)} by the receiver's own count`;
  const lost = outages.count === 0 ? "never lost after that" : `then lost ${howOften(outages.count)}`;
  return [
    durationSeconds
      ? ["Duration", spelledDuration(durationSeconds), intervalSeconds === null ? "" : spelledRate(intervalSeconds)]
      : null,
    fixRatePercent === null
      ? null
      : ["Fix availability", percent(fixRatePercent), `${grouped(fixes)} of ${counted(epochs, "epoch")}`],
    coveragePercent ? ["Coverage", percent(coveragePercent), "of expected epochs"] : null,
    wait === null
      ? null
      : ["First fix", wait === 0 ? "at once" : `after ${spelledDuration(wait)}`, joined([lost, own], "; ")],
  ];
}

function travelFigures({ stats, timeline, units }: Report): Figure[] {
  const { fixes, movingSeconds, movingSpeedMps, maxSpeedMps, altitude } = stats;
  const distance = travelMeters(stats);
  const fastest = timeline.targetOf(stats.extremes.maxSpeed, CHART_TITLES.speedMps);
  const moving = movingSeconds ? `moving for ${spelledDuration(movingSeconds)}` : "from fix to fix";
  const mean = movingSpeedMps === null ? "" : `${units.speed(movingSpeedMps)} on average`;
  return [
    distance === null || fixes < 2 ? null : ["Distance", units.distance(distance), moving],
    maxSpeedMps === null ? null : ["Top speed", linkTo(fastest, units.speed(maxSpeedMps)), mean],
    altitude?.climbMeters
      ? ["Climb", units.length(altitude.climbMeters, 0), `${units.length(altitude.descentMeters, 0)} down`]
      : null,
  ];
}

function accuracyFigures({ accuracy }: Stats, units: Units): Figure[] {
  if (accuracy === null) return [];
  if (holdsOnePosition(accuracy)) return [["Scatter", "none", NO_SCATTER_CAUSE]];
  const length = (meters: number): string => units.length(meters, errorDecimals(accuracy));
  return [
    ["CEP50", length(accuracy.cep50Meters), `about the ${accuracy.about}`],
    ["CEP95", length(accuracy.cep95Meters), `2DRMS ${length(accuracy.twoDrmsMeters)}`],
  ];
}

function satelliteFigure({ satellitesUsed, satellitesSeen }: Stats): Figure {
  const seen = satellitesSeen === null ? "" : `; ${satellitesSeen} seen`;
  if (satellitesUsed !== null) return ["Satellites used", String(satellitesUsed.median), `median${seen}`];
  return satellitesSeen === null ? null : ["Satellites seen", String(satellitesSeen), ""];
}

function sourceFigures(stats: Stats): Figure[] {
  const { receivers, ais } = stats;
  return [
    receivers.length < 2 ? null : ["Receivers", String(receivers.length), spelledTrackSource(stats) ?? ""],
    ais && ["AIS vessels", grouped(ais.vessels), counted(ais.messages, "message")],
  ];
}

export function headline(report: Report): Markup {
  const { stats, units } = report;
  const shown = [
    ...fixFigures(stats),
    ...(report.isStanding ? [] : travelFigures(report)),
    ...accuracyFigures(stats, units),
    satelliteFigure(stats),
    ...sourceFigures(stats),
  ];
  const subtitle = joined([spelledSpan(stats), contentOf(stats)], " · ");
  return html`${pageHeader(titleOf(stats), subtitle, verdict(report))}${notices(report)}${figures(shown)}`;
}
