// The words that the live view and the plain lines share.

import { latencyOf, OTHER_CLOCK_SECONDS } from "../../analysis/latency.js";
import { spelledLatency } from "../../cli/timing-wording.js";
import { fixed, type Units } from "../../cli/units.js";
import type { Epoch } from "../../model/epoch.js";
import type { Fix } from "../../model/fix.js";
import { printable } from "../../text/escape.js";
import { spelledDuration } from "../../text/words.js";
import type { Stall } from "./state.js";

/** Such as "3D dgps". */
export function fixKind({ mode, quality }: Fix): string {
  return [mode?.toUpperCase(), quality].filter(Boolean).join(" ") || "valid";
}

export function stallMessage({ kind, seconds }: Stall): string {
  const length = spelledDuration(Math.floor(seconds));
  if (kind === "noise")
    return `data comes, but no sentence for ${length}; check --baud, and that the receiver sends NMEA`;
  return `no data ${kind === "never" ? "yet after" : "for"} ${length}; check the receiver's power and connection`;
}

/** One epoch in columns. What it lacks is a dash. */
export function epochLine(epoch: Epoch, units: Units, namesReceiver = false): string {
  const { time, fix, receiver } = epoch;
  const end = namesReceiver && receiver !== null ? `  receiver ${printable(receiver)}\n` : "\n";
  const when = time?.toString() ?? "-";
  // Fractions come and go from one epoch to the next.
  const start = when.padEnd(when.includes("T") ? 23 : 12);
  if (fix === null) return `${start} no fix${end}`;
  const cell = (value: number | null, width: number, spell: (value: number) => string): string =>
    (value === null ? "-" : spell(value)).padStart(width);
  const latency = latencyOf(epoch) ?? Number.POSITIVE_INFINITY;
  const lateness = Math.abs(latency) > OTHER_CLOCK_SECONDS ? "" : `  latency ${spelledLatency(latency)}`;
  return `${[
    start,
    fixKind(fix).padEnd(12),
    fix.lat.toFixed(7).padStart(11),
    fix.lon.toFixed(7).padStart(12),
    cell(fix.altitudeMeters, 9, (meters) => units.length(meters)),
    cell(fix.speedMps, 11, (mps) => units.speed(mps)),
    cell(fix.courseDeg, 6, (degrees) => `${fixed(degrees, 1)}°`),
    ` sats ${cell(fix.satellitesUsed, 2, String)}`,
    ` hdop ${cell(fix.hdop, 1, (dop) => fixed(dop, 2))}`,
  ].join(" ")}${lateness}${end}`;
}
