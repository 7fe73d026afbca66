// Instrument readings in the reader's units.
import type { InstrumentStats } from "../analysis/stats/types.js";
import { type Dimension, type InstrumentQuantity, isCircular, QUANTITIES, wrappedDegrees } from "../model/readings.js";
import { rounded } from "../text/words.js";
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
  { min, median, max }: InstrumentStats,
  units: Units,
): string[] {
  const { convert, decimals } = scaleOf(quantity, units);
  const spell = (value: number): string =>
    fixed(convert(isCircular(quantity) ? rounded(value, decimals) % 360 : value), decimals);
  const isAllRound = isCircular(quantity) && wrappedDegrees(max - min) > ALL_ROUND_DEGREES;
  return isAllRound ? ["any", spell(median), "any"] : [min, median, max].map(spell);
}

/** What a reader needs to know of a table of these quantities. */
export function readingRemarks(shown: readonly (readonly [InstrumentQuantity, InstrumentStats])[]): string[] {
  const has = (dimension: Dimension): boolean => shown.some(([name]) => QUANTITIES[name].dimension === dimension);
  const sides = has("bow-angle") ? "; wind from port is negative" : "";
  const ignored = shown
    .filter(([, { ignored }]) => ignored > 0)
    .map(([name, { ignored }]) => `${QUANTITIES[name].title.toLowerCase()} (${fixed(ignored, 0)})`);
  return [
    ...(has("direction") || has("bow-angle") ? [`Angles run clockwise from min to max${sides}.`] : []),
    ...(ignored.length > 0 ? [`Impossible readings ignored: ${ignored.join(", ")}.`] : []),
  ];
}
