// The figures that are compared with a baseline, and how much worse each may get.
import { NmeaError } from "../../../errors.js";
import { readDuration, readNumber } from "../../../text/values.js";
import { rounded } from "../../../text/words.js";
import { meanSnrOf } from "../../stats/sky.js";
import type { StoredStats } from "./stored-stats.js";

/** A figure may get worse by the larger of the two. */
export interface Tolerance {
  /** In the figure's own unit. */
  readonly amount: number;
  /** Of the baseline's value. */
  readonly percent: number;
}

interface Figure {
  readonly name: string;
  readonly unit: "%" | " s" | " dB-Hz" | " m" | "";
  readonly worseWhen: "lower" | "higher";
  readonly tolerance: string;
  of(stats: StoredStats): number | null | undefined;
}

/** By their keys under `tolerances` in the config file. */
const FIGURES = {
  fixRate: { name: "fix rate", unit: "%", worseWhen: "lower", tolerance: "2", of: (stats) => stats.fixRatePercent },
  coverage: { name: "coverage", unit: "%", worseWhen: "lower", tolerance: "2", of: (stats) => stats.coveragePercent },
  ttff: {
    name: "time to first fix",
    unit: " s",
    worseWhen: "higher",
    tolerance: "25% and 5s",
    of: (stats) => stats.timeToFirstFixSeconds,
  },
  cn0: {
    name: "mean C/N0",
    unit: " dB-Hz",
    worseWhen: "lower",
    tolerance: "3",
    of: (stats) => meanSnrOf(stats.constellations),
  },
  sats: {
    name: "median satellites used",
    unit: "",
    worseWhen: "lower",
    tolerance: "25%",
    of: (stats) => stats.satellitesUsed?.median,
  },
  hdop: { name: "median HDOP", unit: "", worseWhen: "higher", tolerance: "25%", of: (stats) => stats.hdop?.median },
  cep95: {
    name: "CEP95",
    unit: " m",
    worseWhen: "higher",
    tolerance: "25%",
    of: (stats) => stats.accuracy?.cep95Meters,
  },
  latency: {
    name: "latency (95th percentile)",
    unit: " s",
    worseWhen: "higher",
    tolerance: "25%",
    of: (stats) => stats.timing?.latencySeconds?.p95,
  },
} satisfies Record<string, Figure>;

export type Tolerances = Readonly<Partial<Record<string, Tolerance | "off">>>;

function readTolerance(text: string, { unit }: Figure): Tolerance | "off" {
  if (text === "off") return text;
  const parts = text.split(" and ");
  // For a figure that is a percentage itself, "2%" means two points.
  const percents = parts.filter((part) => unit !== "%" && part.endsWith("%"));
  const amounts = parts.filter((part) => !percents.includes(part));
  if (percents.length > 1 || amounts.length > 1)
    throw new NmeaError(`expected an amount, a percentage or both, such as "25% and 5", or "off", not "${text}"`);
  const readAmount = (part = "0"): number => readNumber(part.replace(/ ?%$/, ""));
  return {
    amount: unit === " s" ? readDuration(amounts[0] ?? "0") : readAmount(amounts[0]),
    percent: readAmount(percents[0]),
  };
}

export const TOLERANCE_READERS = Object.fromEntries(
  Object.entries<Figure>(FIGURES).map(([key, figure]) => [key, (text: string) => readTolerance(text, figure)]),
);

/** A message for each figure of `before` that `now` lacks, or has worse by more than its tolerance. */
export function regressionsOf(before: StoredStats, now: StoredStats, tolerances: Tolerances): string[] {
  return Object.entries<Figure>(FIGURES).flatMap(([key, figure]) => {
    const tolerance = tolerances[key] ?? readTolerance(figure.tolerance, figure);
    const [old, value] = [figure.of(before), figure.of(now)];
    if (old == null || tolerance === "off") return [];
    const { name, unit, worseWhen } = figure;
    const shown = (amount: number): string => `${rounded(amount, unit === " m" ? 4 : 3)}${unit}`;
    if (value == null) return `${name} was ${shown(old)} in the baseline, and this log gives none`;
    const margin = Math.max(tolerance.amount, (Math.abs(old) * tolerance.percent) / 100);
    const [sign, moved, side] =
      worseWhen === "lower" ? ([-1, "fell", "least"] as const) : ([1, "rose", "most"] as const);
    if (rounded(sign * (value - old) - margin, 6) <= 0) return [];
    return `${name} ${moved} from ${shown(old)} in the baseline to ${shown(value)}, expected at ${side} ${shown(old + sign * margin)}`;
  });
}
