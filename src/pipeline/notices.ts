// What a user must be told about an input, so that nothing is dropped or assumed in silence.

import type { FaultRule } from "../model/fault.js";
import { type InstrumentQuantity, isNamed, QUANTITIES } from "../model/readings.js";
import { printable } from "../text/escape.js";
import { counted, fixCount, grouped, listed } from "../text/words.js";
import { LOOK_AHEAD_EPOCHS } from "./dater.js";
import type { ReadSettings, ReadSummary, ReceiverSummary } from "./types.js";
import { ALL_RECEIVERS } from "./types.js";

const LOSSES: Partial<Record<FaultRule, string>> = {
  "checksum-mismatch": "with a wrong checksum",
  "checksum-missing": "that lost a checksum",
  "sentence-truncated": "cut short",
  "partial-line": "cut off by the start or end",
  "address-invalid": "with a bad address",
  "limit-exceeded": "past a limit",
};

/** "3 sentences", "3 frames" or "3 sentences or frames", by what the log holds. */
function countedRecords(count: number, addresses: ReadSummary["addresses"]): string {
  const frames = addresses.filter(({ protocol }) => protocol !== "nmea").length;
  if (frames === 0 || frames === addresses.length) return counted(count, frames === 0 ? "sentence" : "frame");
  return counted(count, "sentence or frame", "sentences or frames");
}

export function skippedNotice({
  isCapture,
  lost,
  badFields,
  otherCounts,
  unselected,
  addresses,
}: ReadSummary): string | null {
  if (!isCapture) {
    return (
      badFields && `skipped ${counted(badFields.count, "point or time", "points or times")} that could not be read`
    );
  }
  const parts = [...lost].map(([rule, { count }]) => `${countedRecords(count, addresses)} ${LOSSES[rule]}`);
  if (badFields !== null) parts.push(`malformed fields in ${countedRecords(badFields.count, addresses)}`);
  const firstLine = Math.min(...[...lost.values(), badFields].map((tally) => tally?.firstLine ?? Infinity));
  const isDamaged = parts.length > 0;
  for (const [other, count] of otherCounts) {
    if (other === "text") parts.push(`${counted(count, "line")} of other text`);
    else if (other === "binary") parts.push(`${counted(count, "line")} of binary data`);
    else if (other !== "comment" && other !== "wrapper") parts.push(counted(count, `${other} frame`));
  }
  if (unselected > 0) parts.push(`${counted(unselected, "sentence")} of other talkers`);
  if (parts.length === 0) return null;
  return `skipped ${listed(parts, "and")}${isDamaged ? ` (first at line ${firstLine}; nmea validate lists them)` : ""}`;
}

export function datingNotice(summary: ReadSummary, { firstFixDay, datesByName }: ReadSettings): string | null {
  const { dating, wasLive } = summary;
  const unnamed = datesByName ? "its name holds no date such as 2025-06-14, so " : "";
  const remedy = `${unnamed}give the date of the first fix with --date YYYY-MM-DD`;
  if (dating.undatedFixes > 0) {
    const waited = wasLive ? "before it, on a live input" : `within the first ${grouped(LOOK_AHEAD_EPOCHS)} epochs`;
    const lack = summary.isCapture ? "the log has no valid RMC or ZDA" : "the file has times of day only";
    const cause = dating.hasOwnDate ? `no date came ${waited}` : lack;
    return `no date for ${fixCount(dating.undatedFixes)}: ${cause}; ${remedy}`;
  }
  if (dating.fallback === "logger") {
    return `the receiver gave no date, so it is taken from the logger's timestamps, which may be local time; if it is wrong, ${remedy}`;
  }
  if (dating.fallback === "early-clock") {
    return `the date comes from a ZDA sent without a fix, which may be the receiver's power-on date; if it is wrong, ${remedy}`;
  }
  // In a table it also settles dates that read two ways.
  const isUnused = summary.kind !== "csv" && firstFixDay !== null && dating.hasOwnDate && dating.fallback === null;
  return isUnused ? "--date is not used, because the log has dates of its own" : null;
}

export function lateNotice({ lateRecords, addresses }: ReadSummary): string | null {
  if (lateRecords === 0) return null;
  return `${countedRecords(lateRecords, addresses)} came too late: the input paused, and the fix had been written without them; to lose nothing, save the log to a file first`;
}

export function modeNotice({ voidByModeFixes: fixes }: ReadSummary): string | null {
  if (fixes === 0) return null;
  return `used ${fixCount(fixes)} with status A (valid) but mode N (no fix), as some instrument buses send all the time; nothing else in their epochs says that there is none`;
}

/** Names the instruments where several measured one of these quantities, and a preferred one that was not heard. */
export function instrumentNotices(
  { instruments, distantReadings }: ReadSummary,
  { prefer = [] }: ReadSettings,
  isWritten: (quantity: InstrumentQuantity) => boolean,
): string[] {
  const all = [...new Set(instruments.flatMap(({ heard }) => heard))];
  const isPreferred = (instrument: string): boolean => prefer.some((name) => isNamed(instrument, name));
  const unheard = prefer.filter((name) => !all.some((instrument) => isNamed(instrument, name)));
  return [
    ...instruments
      .filter(({ quantity, heard, used }) => isWritten(quantity) && heard.length > 1 && !used.every(isPreferred))
      .map(
        ({ quantity, heard, used }) =>
          `${QUANTITIES[quantity].title.toLowerCase()} is measured by ${listed(heard, "and")}; used ${used.join(", then ")}; choose with --prefer`,
      ),
    ...(distantReadings === 0
      ? []
      : [
          `${counted(distantReadings, "reading")} joined no fix, being stamped far from any; if each sensor has its own file, name them all with --merge`,
        ]),
    ...unheard.map(
      (name) => `--prefer ${name} names no instrument that filled a fix; the log has ${all.join(", ") || "none"}`,
    ),
  ];
}

export function rolloverNotice({ dating: { weeksBehindLogger: weeks } }: ReadSummary): string | null {
  if (weeks === 0) return null;
  return `the receiver's dates are ${weeks} weeks behind the logger's timestamps, as after a GPS week rollover; --fix-rollover corrects them`;
}

/** "GP (30 fixes) and II (no fix)" */
export function receiverList({ receivers }: ReadSummary): string {
  return listed(
    receivers.map(({ id, fixes }) => `${id} (${fixes === 0 ? "no fix" : fixCount(fixes)})`),
    "and",
  );
}

export function receiversNotice(summary: ReadSummary, { receiver }: ReadSettings): string | null {
  const { receivers } = summary;
  if (receivers.length < 2 || receiver !== undefined) return null;
  const used = receivers.filter(({ trackFixes }) => trackFixes > 0).sort((a, b) => b.trackFixes - a.trackFixes);
  const shares = used.map(({ id, trackFixes }) => (used.length > 1 ? `${id} for ${fixCount(trackFixes)}` : id));
  const offClock = receivers
    .filter(({ offClockFixes }) => offClockFixes > 0)
    .map(
      ({ id, offClockFixes }) => `${fixCount(offClockFixes)} of ${id} could not fill in, because its clock disagrees`,
    );
  return [
    `${receivers.length} receivers: ${receiverList(summary)}`,
    ...(used.length > 0 ? [`the track follows ${listed(shares, "and")}`] : []),
    ...offClock,
    "choose with --receiver ID or --receiver all",
  ].join("; ");
}

/** Null unless a receiver was asked for that the input lacks. */
export function missingReceiver(summary: ReadSummary, { receiver = ALL_RECEIVERS }: ReadSettings): string | null {
  const isAskedFor = ({ id }: ReceiverSummary): boolean => id.toUpperCase() === receiver.toUpperCase();
  if (receiver === ALL_RECEIVERS || !summary.isCapture || summary.receivers.some(isAskedFor)) return null;
  return `no receiver "${receiver}"; the log has ${summary.receivers.length === 0 ? "none" : receiverList(summary)}`;
}

export function datumWarning(datum: string): string {
  return `positions are in the datum "${printable(datum)}", but GPX, GeoJSON and KML assume WGS 84 and nothing is transformed; set the receiver to WGS 84`;
}

/** Why an input gave no fix. */
export function noFixCause(summary: ReadSummary): string {
  const { kind, isCapture, diagnosis, binaryDiagnosis, sentences, epochs, receivers, addresses, lost } = summary;
  if (!isCapture) return `no fix: this ${kind.toUpperCase()} file has no track points`;
  if (epochs === 0 && receivers.length > 0) return "no fix from that receiver; choose another with --receiver";
  const hasPositionSentence = addresses.some(({ type }) => ["RMC", "GGA", "GNS", "GLL"].includes(type));
  if (binaryDiagnosis != null && !hasPositionSentence) return `no fix: ${binaryDiagnosis}`;
  if (diagnosis !== null) return `no NMEA sentences: ${diagnosis}`;
  if (epochs > 0) {
    return `no fix in ${counted(epochs, "epoch")}: the receiver never reported a valid position; give it time under open sky`;
  }
  const types = [...new Set(addresses.map(({ type }) => type))];
  const checksumHint = lost.has("checksum-mismatch") ? "; --ignore-checksum uses those with a wrong checksum" : "";
  const hint = types.includes("VDM")
    ? "; nmea convert --vessels all gives the tracks of the vessels that AIS reports"
    : checksumHint;
  const found = `${types.slice(0, 6).join(", ")}${types.length > 6 ? ", ..." : ""}`;
  return `no fix: there is no usable RMC, GGA, GNS or GLL among ${counted(sentences, "sentence")} (${found})${hint}`;
}
