// Instrument readings in the reader's units.
import type { InstrumentStats, SourceStats } from "../analysis/stats/types.js";
import { type Dimension, type InstrumentQuantity, isCircular, QUANTITIES, wrappedDegrees } from "../model/readings.js";
import { printable } from "../text/escape.js";
import { listed, rounded } from "../text/words.js";
import { fixed, type Units } from "./units.js";

interface Scale {
  readonly unit: string;
  readonly decimals: number;
  convert(value: number): number;
}

const FIXED_UNITS = { tilt: "°", direction: "°", "turn-rate": "°/min", pressure: "hPa", percent: "%" };

function conversionOf(dimension: Dimension, { system }: Units): Omit<Scale, "decimals"> {
  if (dimension === "length" || dimension === "speed") {
    const [unit, size] = dimension === "length" ? system.short : system.speed;
    return { unit, convert: (value) => value / size };
  }
  if (dimension === "temperature") {
    return system.short[0] === "ft"
      ? { unit: "°F", convert: (celsius) => 1.8 * celsius + 32 }
      : { unit: "°C", convert: (celsius) => celsius };
  }
  // Sailors give the wind's side, not an angle past 180°.
  if (dimension === "bow-angle") return { unit: "°", convert: (degrees) => -wrappedDegrees(-degrees, -180) };
  return { unit: FIXED_UNITS[dimension], convert: (value) => value };
}

export function scaleOf(quantity: InstrumentQuantity, units: Units): Scale {
  return { ...conversionOf(QUANTITIES[quantity].dimension, units), decimals: quantity === "heaveMeters" ? 2 : 1 };
}

/** Angles that span more than this have no ends worth naming. */
const ALL_ROUND_DEGREES = 330;

/** The minimum, the median and the maximum, without their unit. */
export function spelledSpread(
  quantity: InstrumentQuantity,
  { min, median, max }: Pick<InstrumentStats, "min" | "median" | "max">,
  units: Units,
): string[] {
  const { convert, decimals } = scaleOf(quantity, units);
  const spell = (value: number): string =>
    fixed(convert(isCircular(quantity) ? rounded(value, decimals) % 360 : value), decimals);
  const isAllRound = isCircular(quantity) && wrappedDegrees(max - min) > ALL_ROUND_DEGREES;
  return isAllRound ? ["any", spell(median), "any"] : [min, median, max].map(spell);
}

/** Its address, and its origin only if another of `all` has the same address. */
export function spelledSource({ source }: SourceStats, all: readonly SourceStats[]): string {
  const [address] = source.split("@");
  const isShared = all.some((other) => other.source !== source && other.source.split("@")[0] === address);
  return printable(isShared ? source : address);
}

/** Names the sources that the figures leave out. */
function sourceRemark(quantity: InstrumentQuantity, { bySource }: InstrumentStats, units: Units): string[] {
  const { convert, decimals, unit } = scaleOf(quantity, units);
  const others = bySource
    .filter(({ isUsed }) => !isUsed)
    .map((other) => {
      const { offset } = other;
      const size = rounded(convert(Math.abs(offset ?? 0)) - convert(0), decimals);
      const amount = `${fixed(size, decimals)}${unit === "°" ? "" : " "}${unit}`;
      return (
        spelledSource(other, bySource) + (offset && size ? ` (reads ${amount} ${offset > 0 ? "higher" : "lower"})` : "")
      );
    });
  if (others.length === 0) return [];
  const title = QUANTITIES[quantity].title;
  return [`${title} follows ${spelledSource(bySource[0], bySource)}, not ${listed(others, "or")}; --prefer chooses.`];
}

/** What a reader needs to know of a table of these quantities. */
export function readingRemarks(
  shown: readonly (readonly [InstrumentQuantity, InstrumentStats])[],
  units: Units,
): string[] {
  const has = (dimension: Dimension): boolean => shown.some(([name]) => QUANTITIES[name].dimension === dimension);
  const sides = has("bow-angle") ? "; wind from port is negative" : "";
  const ignored = shown
    .filter(([, { ignored }]) => ignored > 0)
    .map(([name, { ignored }]) => `${QUANTITIES[name].title.toLowerCase()} (${fixed(ignored, 0)})`);
  return [
    ...(has("direction") || has("bow-angle") ? [`Angles run clockwise from min to max${sides}.`] : []),
    ...shown.flatMap(([name, figures]) => sourceRemark(name, figures, units)),
    ...(ignored.length > 0 ? [`Impossible readings ignored: ${ignored.join(", ")}.`] : []),
  ];
}
