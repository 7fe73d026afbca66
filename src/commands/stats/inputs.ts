// Several inputs side by side.
import type { Stats } from "../../analysis/stats/types.js";
import { joined, type TextStyle } from "../../cli/style.js";
import { namedRows } from "../../cli/table.js";
import { spelledLatency } from "../../cli/timing-wording.js";
import { decimalsOfError, fixed, percent, roughDuration } from "../../cli/units.js";
import { grouped } from "../../text/words.js";

type Column = readonly [
  title: string,
  value: (stats: Stats, index: number) => number | null | undefined,
  spell: (value: number) => string,
];

/** Without the columns that no input has a figure for. */
function tableOf(files: readonly Stats[], columns: readonly Column[], { colors }: TextStyle): string {
  const shown = columns.filter(([, value]) => files.some((stats, index) => value(stats, index) != null));
  const rows = files.map((stats, index) => [
    joined([stats.file, stats.receiver ?? null], " "),
    ...shown.map(([, value, spell]) => {
      const figure = value(stats, index);
      return figure == null ? "" : spell(figure);
    }),
  ]);
  return shown.length === 0 ? "" : namedRows([["", ...shown.map(([title]) => title)], ...rows], colors);
}

/** What each log holds, and then how well each receiver did. */
export function inputTables(files: readonly Stats[], style: TextStyle): string {
  const { units } = style;
  const leastError = files.reduce((least, { accuracy }) => Math.min(least, accuracy?.cep50Meters || least), Infinity);
  const error = (meters: number): string => units.length(meters, decimalsOfError(leastError));
  const contents: Column[] = [
    ["duration", (stats) => stats.durationSeconds, roughDuration],
    ["fixes", (stats) => stats.fixes, grouped],
    ["fix rate", (stats) => stats.fixRatePercent, percent],
    ["coverage", (stats) => stats.coveragePercent, percent],
    ["travel", (stats) => stats.movingDistanceMeters, (meters) => units.distance(meters)],
    [
      "problems",
      // The receivers of one log share its problems.
      ({ problems }, index) =>
        problems === null || problems === files[index - 1]?.problems ? null : problems.errors + problems.warnings,
      grouped,
    ],
  ];
  const performance: Column[] = [
    ["first fix", (stats) => stats.timeToFirstFixSeconds, roughDuration],
    ["sats", (stats) => stats.satellitesUsed?.median, grouped],
    ["HDOP", (stats) => stats.hdop?.median, (hdop) => fixed(hdop, 2)],
    ["C/N0", (stats) => stats.meanSnrDbHz, (snr) => fixed(snr, 1)],
    ["CEP50", (stats) => stats.accuracy?.cep50Meters, error],
    ["CEP95", (stats) => stats.accuracy?.cep95Meters, error],
    ["latency", (stats) => stats.timing?.latencySeconds?.median, spelledLatency],
  ];
  return joined([tableOf(files, contents, style), tableOf(files, performance, style)], "\n");
}
