// The first screen: the answer, before the details.
import type { Total } from "../analysis/stats/total.js";
import type { Accuracy, AisStats, Distribution, Interruption, Stats, Trip } from "../analysis/stats/types.js";
import { parseUtcTime, secondsShown } from "../model/utc-time.js";
import { printable } from "../text/escape.js";
import { counted, grouped, listed, spelledRate } from "../text/words.js";
import { plainTime } from "./drawing.js";
import { type Fact, facts, joined, type TextStyle } from "./style.js";
import { timingFacts } from "./timing-wording.js";
import { decimalsOfError, fixed, percent, roughDuration, type Units } from "./units.js";

type Figures = Stats | Total;

/** No two leap seconds are closer. */
const HALF_YEAR_SECONDS = 181 * 86_400;

/** Enough decimals for two or three digits, whether the errors are metres or millimetres. */
export function errorDecimals({ cep50Meters }: Accuracy): number {
  return decimalsOfError(cep50Meters);
}

export function spelledSpan({ start, end }: Pick<Figures, "start" | "end">): string | null {
  if (start === null || end === null) return null;
  const isOneDay = start.includes("T") && start.slice(0, 10) === end.slice(0, 10);
  return `${plainTime(start)}${start === end ? "" : ` to ${plainTime(isOneDay ? end.slice(11) : end)}`} UTC`;
}

export function spelledProblems({ problems }: Pick<Total, "problems">): string | null {
  if (problems === null) return null;
  const { errors, warnings } = problems;
  return joined([errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")]) || "none";
}

export function problemStyle({ problems }: Figures): "red" | "yellow" | "green" {
  return problems?.errors ? "red" : problems?.warnings ? "yellow" : "green";
}

export function spelledAvailability({ fixes, epochs, fixRatePercent }: Figures): string | null {
  if (fixRatePercent === null) return null;
  return fixes === 0 ? "none" : `${percent(fixRatePercent)} (${grouped(fixes)} of ${counted(epochs, "epoch")})`;
}

/** Such as "coverage 80.0%". Nothing where no fix leaves anything to cover. */
export function spelledCoverage({ coveragePercent }: Figures): string | null {
  return coveragePercent ? `coverage\u00a0${percent(coveragePercent)}` : null;
}

/** Whether a fix is missing that the reader expects. A log of instruments or AIS alone is whole without one. */
export function lacksFix({ fixes, epochs, instruments, ais }: Stats): boolean {
  return fixes === 0 && (epochs > 0 || (instruments === null && ais === null));
}

export function spelledAis({ messages, vessels, otherStations }: AisStats): string {
  const others = otherStations === 0 ? "" : ` and ${counted(otherStations, "other station")}`;
  return `${counted(messages, "message")}; ${counted(vessels, "vessel")}${others} heard`;
}

/** Whose fixes the figures are of, such as "the track follows GP (92.0%) and II (8.0%)". */
export function spelledTrackSource({ receiver, receivers, fixes }: Stats): string | null {
  if (receiver !== undefined) return "each on its own";
  const used = receivers.filter(({ trackFixes }) => trackFixes > 0).sort((a, b) => b.trackFixes - a.trackFixes);
  const shares = used.map(
    ({ id, trackFixes }) => `${printable(id)}${used.length > 1 ? ` (${percent((100 * trackFixes) / fixes)})` : ""}`,
  );
  return used.length === 0 ? null : `the track follows ${listed(shares, "and")}`;
}

/** The one distance to show where there is room for one. */
export function travelMeters({ movingSeconds, movingDistanceMeters, distanceMeters }: Stats): number | null {
  return movingSeconds ? movingDistanceMeters : distanceMeters;
}

export function travelFacts(figures: Figures, { units }: TextStyle): Fact[] {
  const { distanceMeters, movingDistanceMeters, movingSeconds, movingSpeedMps, maxSpeedMps, fixes } = figures;
  let distance = distanceMeters === null || fixes < 2 ? null : units.distance(distanceMeters);
  if (distance !== null && movingDistanceMeters !== null && movingSeconds !== null) {
    const moving = units.distance(movingDistanceMeters);
    if (movingSeconds === 0) distance = distanceMeters ? `no travel; ${distance} from fix to fix` : "no travel";
    else
      distance = `${moving} in ${roughDuration(movingSeconds)} of moving${moving === distance ? "" : `; ${distance} from fix to fix`}`;
  }
  const speed = joined([
    movingSpeedMps !== null && `${units.speed(movingSpeedMps)} on average while moving`,
    maxSpeedMps !== null && `${units.speed(maxSpeedMps)} at most`,
  ]);
  return [
    ["Distance", distance],
    ["Speed", speed],
  ];
}

function spanOf(stats: Stats): string | null {
  const { start, end, durationSeconds, fixes } = stats;
  if (start === null) return null;
  const isDated = start.includes("T");
  const [from, to] = [start, end].map((time) => parseUtcTime(time ?? ""));
  const shown = isDated && from !== null && to !== null ? secondsShown(from, to) : null;
  const runsBack = shown !== null && (shown < 0 || (durationSeconds ?? 0) > shown + 1 + shown / HALF_YEAR_SECONDS);
  const doubt =
    fixes === 0 ? "by a clock that no fix has set" : runsBack ? "the clock runs back" : !isDated && "no date";
  const remarks = joined([!!durationSeconds && roughDuration(durationSeconds).replaceAll(" ", "\u00a0"), doubt]);
  return `${spelledSpan(stats)}${remarks && ` (${remarks})`}`;
}

export function contentOf({ kind, sentences, sentenceTypes, fixes }: Stats, intervalSeconds: number | null): string {
  const types = new Set(sentenceTypes.map(({ type }) => type)).size;
  const frames = sentenceTypes.reduce((sum, { type, count }) => sum + (type.startsWith("UBX-") ? count : 0), 0);
  const records = joined(
    [
      (frames === 0 || sentences > frames) && counted(sentences - frames, "sentence"),
      frames > 0 && counted(frames, "frame"),
    ],
    " and ",
  );
  const content =
    kind === "nmea"
      ? `${records} of ${counted(types, "type")}`
      : counted(fixes, kind === "pos" ? "RTKLIB solution" : `${kind.toUpperCase()} track point`);
  const rate = intervalSeconds === null ? null : spelledRate(intervalSeconds);
  return joined([content, rate && (kind === "nmea" && rate.endsWith("Hz") ? `epochs at ${rate}` : rate)]);
}

function fixOf(stats: Stats): Fact {
  const { kind, epochs, fixes, timeToFirstFixSeconds: wait, receiverTimeToFirstFixSeconds: stated } = stats;
  if (kind !== "nmea") return ["Fix", stats.coveragePercent === 100 ? null : spelledCoverage(stats)];
  if (epochs === 0)
    return ["Fix", "none: there is no usable RMC, GGA, GNS or GLL", lacksFix(stats) ? "yellow" : undefined];
  if (fixes === 0) return ["Fix", `none in ${counted(epochs, "epoch")}`, "red"];
  const first = wait !== null && (wait === 0 ? "from the start" : `the first after ${roughDuration(wait)}`);
  const own = stated === null ? "" : `; the receiver counted ${roughDuration(stated)} from its start to its first fix`;
  return ["Fix", joined([spelledAvailability(stats), spelledCoverage(stats), first]) + own];
}

export function holdsOnePosition({ about, twoDrmsMeters }: Accuracy): boolean {
  return about === "mean" && twoDrmsMeters === 0;
}

export function accuracyOf(accuracy: Accuracy, { units }: Pick<TextStyle, "units">): Fact {
  const [half, most] = [accuracy.cep50Meters, accuracy.cep95Meters].map((meters) =>
    units.length(meters, errorDecimals(accuracy)),
  );
  if (holdsOnePosition(accuracy)) return ["Scatter", "none: the receiver holds one position, or gives too few digits"];
  const label = accuracy.about === "mean" ? "Scatter" : "Accuracy";
  return [label, `50% of fixes within ${half} of the ${accuracy.about}, 95% within ${most}`];
}

function trackFacts(stats: Stats, style: TextStyle): Fact[] {
  const { satellitesSeen, satellitesUsed, accuracy } = stats;
  const satellites = joined([
    satellitesSeen !== null && `${satellitesSeen} seen`,
    satellitesUsed !== null && `typically ${satellitesUsed.median} in use`,
  ]);
  return [
    fixOf(stats),
    ["Satellites", satellites],
    ...travelFacts(stats, style),
    ...(accuracy === null ? [] : [accuracyOf(accuracy, style)]),
    ...timingFacts(stats.timing),
  ];
}

function logFacts(stats: Stats): Fact[] {
  const { receivers, ais, problems } = stats;
  const hint = problems?.rules.length ? " (see nmea validate)" : "";
  return [
    ["Receivers", receivers.length < 2 ? null : joined([String(receivers.length), spelledTrackSource(stats)], "; ")],
    ["AIS", ais && spelledAis(ais)],
    ["Problems", problems && `${spelledProblems(stats)}${hint}`, problemStyle(stats)],
  ];
}

export function headline(stats: Stats, style: TextStyle): string {
  const content = contentOf(stats, stats.intervalSeconds);
  return facts([["Span", spanOf(stats)], ["Data", content], ...trackFacts(stats, style), ...logFacts(stats)], style);
}

/** What holds for a log whose receivers each have a headline of their own. */
export function logHeadline(stats: Stats, style: TextStyle): string {
  return facts([["Data", contentOf(stats, null)], ...logFacts(stats)], style);
}

export function receiverHeadline(stats: Stats, style: TextStyle): string {
  const rate = stats.intervalSeconds === null ? null : spelledRate(stats.intervalSeconds);
  return facts([["Span", spanOf(stats)], ["Rate", rate], ...trackFacts(stats, style)], style);
}

/** Such as "lines 25 to 27". Null in an input without lines. */
export function spelledLines({ file, line, endLine }: Pick<Interruption, "file" | "line" | "endLine">): string | null {
  if (line === 0) return null;
  const lines =
    endLine === null || endLine === line ? `line\u00a0${line}` : `lines\u00a0${line}\u00a0to\u00a0${endLine}`;
  return file === undefined ? lines : `${lines} of ${printable(file)}`;
}

export const TRIP_HEAD = ["start, UTC", "end", "duration", "distance", "average", "top speed"];

/** A line of the logbook. The average is that while moving. */
export function tripRow(trip: Trip, units: Units): string[] {
  const [start, end] = [trip.start, trip.end].map((time) => plainTime(time).replace(/:[\d.]+$/, ""));
  const minutes = Math.round(trip.durationSeconds / 60);
  return [
    start,
    start.slice(0, -5) === end.slice(0, -5) ? end.slice(-5) : end.slice(5),
    roughDuration(minutes < 10 ? Math.round(trip.durationSeconds) : 60 * minutes),
    units.distance(trip.distanceMeters),
    units.speed(trip.movingSpeedMps),
    units.speed(trip.maxSpeedMps),
  ];
}

/** Name, minimum, median, 95th percentile and maximum of each figure that says how good the fixes are. */
export function geometryRows(stats: Stats, units: Units): string[][] {
  const [symbol, meters] = units.system.short;
  const row = (name: string, values: Distribution | null, decimals: number, unit = 1): string[][] =>
    values === null
      ? []
      : [[name, ...[values.min, values.median, values.p95, values.max].map((value) => fixed(value / unit, decimals))]];
  const error = (axis: string, values: Distribution | null): string[][] =>
    row(`Stated ${axis} error, ${symbol}`, values, decimalsOfError(values?.median ?? 0), meters);
  return [
    row("Satellites used", stats.satellitesUsed, 0),
    row("HDOP", stats.hdop, 2),
    row("VDOP", stats.vdop, 2),
    row("PDOP", stats.pdop, 2),
    error("horizontal", stats.horizontalErrorMeters),
    error("vertical", stats.verticalErrorMeters),
  ].flat();
}
