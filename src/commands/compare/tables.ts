// The tables that the text and the page share. The first row is the head, and the first column names the rows.

import { type Comparison, type ErrorFigures, MEASURES } from "../../analysis/comparison/types.js";
import { filledColumns } from "../../cli/drawing.js";
import { fixed, percent, type Units } from "../../cli/units.js";
import { grouped } from "../../text/words.js";
import { nameOf, type Result } from "./result.js";
import { MEASURE_NAMES, spelledSeconds } from "./wording.js";

const FIGURES = ["p50", "p68", "p95", "max", "rms", "mean"] as const;

/** A figure without its unit. */
function cell(figures: ErrorFigures | null, key: keyof ErrorFigures, units: Units, decimals: number): string {
  return figures === null ? "" : fixed(figures[key] / units.system.short[1], decimals);
}

export function errorRows(comparison: Comparison, units: Units, decimals: number): string[][] {
  const rows = MEASURES.filter((measure) => comparison[measure] !== null).map((measure) => [
    MEASURE_NAMES[measure],
    ...FIGURES.map((key) => cell(comparison[measure], key, units, decimals)),
  ]);
  return [["", ...FIGURES], ...rows];
}

/** Null if no fix states its quality. */
export function qualityRows({ qualities }: Comparison, units: Units, decimals: number): string[][] | null {
  if (qualities.every(({ quality }) => quality === null)) return null;
  return filledColumns([
    ["", "fixes", "hor p50", "hor p95", "vert p95", "cross p95", "along p95"],
    ...qualities.map((errors) => [
      errors.quality ?? "not stated",
      grouped(errors.matched),
      cell(errors.horizontalMeters, "p50", units, decimals),
      ...MEASURES.map((measure) => cell(errors[measure], "p95", units, decimals)),
    ]),
  ]);
}

export function sideBySideRows(results: readonly Result[], units: Units, decimals: number): string[][] {
  return filledColumns([
    ["", "matched", "coverage", "hor p50", "hor p95", "hor max", "vert p95", "lag"],
    ...results.map(({ input, lag, comparison: { matched, coveragePercent, horizontalMeters, verticalMeters } }) => [
      nameOf(input),
      grouped(matched),
      coveragePercent === null ? "" : percent(coveragePercent),
      ...(["p50", "p95", "max"] as const).map((key) => cell(horizontalMeters, key, units, decimals)),
      cell(verticalMeters, "p95", units, decimals),
      lag.kind === "found" && lag.isClear ? spelledSeconds(lag.seconds) : "",
    ]),
  ]);
}
