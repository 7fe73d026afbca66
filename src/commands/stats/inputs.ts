// Several inputs side by side.

import type { Stats } from "../../analysis/stats/types.js";
import { filledColumns } from "../../cli/drawing.js";
import { joined, type TextStyle } from "../../cli/style.js";
import { namedRows } from "../../cli/table.js";
import { spelledLatency } from "../../cli/timing-wording.js";
import { decimalsOfError, fixed, percent, roughDuration } from "../../cli/units.js";
import { grouped } from "../../text/words.js";

function cell(value: number | null | undefined, spell: (value: number) => string): string {
  return value == null ? "" : spell(value);
}

/** What each log holds, and then how well each receiver did. */
export function inputTables(files: readonly Stats[], { units, colors }: TextStyle): string {
  const leastError = files.reduce((least, { accuracy }) => Math.min(least, accuracy?.cep50Meters || least), Infinity);
  const error = (meters: number): string => units.length(meters, decimalsOfError(leastError));
  const tableOf = (head: string[], cellsOf: (stats: Stats, index: number) => string[]): string => {
    const rows = files.map((stats, index) => [
      joined([stats.file, stats.receiver ?? null], " "),
      ...cellsOf(stats, index),
    ]);
    const shown = filledColumns([["", ...head], ...rows]);
    return shown[0].length === 1 ? "" : namedRows(shown, colors);
  };
  const contents = tableOf(["duration", "fixes", "fix rate", "coverage", "travel", "problems"], (stats, index) => [
    cell(stats.durationSeconds, roughDuration),
    grouped(stats.fixes),
    cell(stats.fixRatePercent, percent),
    cell(stats.coveragePercent, percent),
    cell(stats.movingDistanceMeters, (meters) => units.distance(meters)),
    // The receivers of one log share its problems.
    stats.problems === null || stats.problems === files[index - 1]?.problems
      ? ""
      : grouped(stats.problems.errors + stats.problems.warnings),
  ]);
  const performance = tableOf(["first fix", "sats", "HDOP", "C/N0", "CEP50", "CEP95", "latency"], (stats) => [
    cell(stats.timeToFirstFixSeconds, roughDuration),
    cell(stats.satellitesUsed?.median, grouped),
    cell(stats.hdop?.median, (hdop) => fixed(hdop, 2)),
    cell(stats.meanSnrDbHz, (snr) => fixed(snr, 1)),
    cell(stats.accuracy?.cep50Meters, error),
    cell(stats.accuracy?.cep95Meters, error),
    cell(stats.timing?.latencySeconds?.median, spelledLatency),
  ]);
  return joined([contents, performance], "\n");
}
