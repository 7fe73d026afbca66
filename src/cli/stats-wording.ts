// The words for stats' figures that its text shares with the pages and with watch.
import type { Total } from "../analysis/stats/total.js";
import type { Accuracy, AisStats, Distribution, Interruption, Stats, Trip } from "../analysis/stats/types.js";
import { printable } from "../text/escape.js";
import { counted, listed, recordCounts } from "../text/words.js";
import { plainTime } from "./drawing.js";
import { joined } from "./style.js";
import { decimalsOfError, fixed, percent, roughDuration, type Units } from "./units.js";

export const NO_SCATTER_CAUSE = "the receiver holds one position, or gives too few digits";

/** Enough decimals for two or three digits, whether the errors are metres or millimetres. */
export function errorDecimals({ cep50Meters }: Accuracy): number {
  return decimalsOfError(cep50Meters);
}

export function howOften(count: number): string {
  return count === 1 ? "once" : counted(count, "time");
}

export function spelledSpan({ start, end }: Pick<Stats, "start" | "end">): string | null {
  if (start === null || end === null) return null;
  const isOneDay = start.includes("T") && start.slice(0, 10) === end.slice(0, 10);
  return `${plainTime(start)}${start === end ? "" : ` to ${plainTime(isOneDay ? end.slice(11) : end)}`} UTC`;
}

export function spelledProblems({ problems }: Pick<Total, "problems">): string | null {
  if (problems === null) return null;
  const { errors, warnings } = problems;
  return joined([errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")]) || "none";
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

export function contentOf({ kind, sentences, sentenceTypes, fixes }: Stats): string {
  if (kind !== "nmea") return counted(fixes, kind === "pos" ? "RTKLIB solution" : `${kind.toUpperCase()} track point`);
  const types = new Set(sentenceTypes.map(({ type }) => type)).size;
  const frames = sentenceTypes.reduce((sum, { type, count }) => sum + (type.startsWith("UBX-") ? count : 0), 0);
  return `${recordCounts(sentences, frames).join(" and ")} of ${counted(types, "type")}`;
}

export function holdsOnePosition({ about, twoDrmsMeters }: Accuracy): boolean {
  return about === "mean" && twoDrmsMeters === 0;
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
